import fc from "fast-check";
import { expect, test } from "vitest";
import { carry } from "../../graders/questions/carry";
import { readQuestion } from "../../graders/questions/file";
import { mark } from "../../graders/questions/marking";
import { EXAMPLES, exampleQuestion } from "../../graders/questions/templates";
import { numberIn } from "../../graders/questions/typed";
import { complaintsAbout, fits, viewOf } from "../../graders/questions/view";
import { variantOf } from "../../graders/services/variants";
import { verify } from "../../graders/verification/verify";
import { slowTest } from "../exhaustive";
import { sandboxes } from "../grading";

test.for([
  [" 3.5 ", 3.5],
  ["3,5", 3.5],
  ["7/2", 3.5],
  ["7 / 2", 3.5],
  ["3 1/2", 3.5],
  ["3½", 3.5],
  ["−3.5", -3.5],
  ["– 7/2", -3.5],
  ["+.5", 0.5],
  ["３", 3],
  ["0,125", 0.125],
  ["2.125", 2.125],
  ["1e3", 1000],
  ["1 000", 1000],
  ["1,000,000", 1e6],
  ["1,000.5", 1000.5],
  ["1.000,5", 1000.5],
  ["3.5 MS", 3.5],
  ["5.", 5],
])("%j is read as %d", ([typed, value]) => {
  expect(numberIn(typed, "ms")).toBe(value);
});

test.for([
  ["1,000", "could mean 1 or 1000"],
  ["12,345", "could mean 12.345 or 12345"],
  ["1.020", "could mean 1.02 or 1020"],
  ["1.000", "could mean 1 or 1000"],
  ["1/1,000", "could mean"],
  ...["three", "1/0", "3 4", "1,2,3", "2²", "3.5 s", "0x10", "-", "1e999", "Infinity"].map((typed) => [
    typed,
    "is not a number",
  ]),
])("%j gets a message", ([typed, message]) => {
  expect(numberIn(typed, "ms")).toContain(message);
});

test("a number is read as it is printed, with a point or a comma, unless that is ambiguous", () => {
  const reads = (value, point) => {
    const read = numberIn(String(value).replace(".", point));
    expect(typeof read === "string" ? read.includes("could mean") && point === "," : read === value).toBe(true);
  };
  fc.assert(
    fc.property(
      fc.integer().map((whole) => whole / 1000 || 0),
      fc.constantFrom(".", ","),
      reads,
    ),
    { seed: 6, numRuns: 1000 },
  );
});

test.for([
  ["single", ["At most one thread holds it"], 1],
  ["single", [], 0],
  ["multiple", ["`Atomics.add`"], 0.5],
  ["multiple", ["`Atomics.add`", "`Atomics.exchange`", "`count[0]++`"], 0],
  ["true-false", ["False"], 0],
  ["blanks", [" WHILE ", "Lock"], 1],
  ["blanks", ["if", "mutex"], 0.5],
  ["numeric", ["3,51 ms"], 1],
  ["numeric", ["3.52"], 0],
  ["matching", ["One waiter", "The holder"], 0.5],
  ["ordering", ["mutex.lock();", "count[0]++;", "mutex.unlock();"], 1],
  ["ordering", ["mutex.lock();", "mutex.unlock();", "count[0]++;"], 0],
  ["table", ["", "10/2"], 0.5],
  ["lines", ["3", "1"], 1],
  ["lines", ["1", "2", "3"], 0.5],
  ["rating", ["2"], 1],
  ["text", [" "], 0],
  ["written", ["Anything"], 0],
])("in the example of %s, %j earns %d", ([kind, answer, share]) => {
  expect([fits(viewOf(EXAMPLES[kind]), answer), mark(EXAMPLES[kind], answer).share]).toEqual([true, share]);
});

test("letter case can matter, spaces beside signs never do, and words are counted", () => {
  const question = { kind: "blanks", text: "", blanks: [{ accept: ["tryLock(a, -1)"], matchCase: true }] };
  expect(
    ["tryLock ( a,−1 )", "trylock(a, -1)", "try Lock(a, -1)"].map((typed) => mark(question, [typed]).share),
  ).toEqual([1, 0, 0]);
  expect(complaintsAbout(viewOf(EXAMPLES.annotate), ["a b c d e f g h i j -", "a b c d e f g h i j k"])).toEqual([
    undefined,
    "This has 11 words, and the limit is 10.",
  ]);
});

test("what is asked does not depend on the key", () => {
  const { single, matching, ordering, lines, numeric, written } = EXAMPLES;
  const rivals = [
    [single, { options: single.options.toReversed().map(({ text }, index) => ({ text, correct: index === 0 })) }],
    [
      matching,
      {
        pairs: [
          { prompt: "`signal`", match: "The holder" },
          { prompt: "`broadcast`", match: "One waiter" },
        ],
        distractors: ["Every waiter"],
      },
    ],
    [ordering, { lines: ordering.lines.toReversed() }],
    [lines, { answer: [2] }],
    [numeric, { accept: [9], explanation: "Other" }],
    [written, { rubric: [], model: "Other" }],
  ];
  for (const [question, change] of rivals)
    for (let seed = 0; seed < 20; seed++)
      expect(viewOf({ ...question, ...change }, seed, true)).toEqual(viewOf(question, seed, true));
});

test("an answer follows its option through a reordering or a rewording, and nothing else", () => {
  const choice = (...texts) => ({ kind: "single", text: "", options: texts.map((text) => ({ text })) });
  const carried = [choice("b", "a"), choice("A", "b"), choice("b", "c"), choice("x", "y", "z"), EXAMPLES.numeric].map(
    (next) => carry(["a"], choice("a", "b"), next),
  );
  expect(carried).toEqual([["a"], ["A"], undefined, undefined, undefined]);
  expect(
    carry(["a"], choice("a", "b"), { kind: "single", options: [{ text: "c", correct: true }, { text: "b" }] }),
  ).toBeUndefined();
  const { matching, lines } = EXAMPLES;
  expect(carry(["The holder"], matching, { ...matching, pairs: matching.pairs.toReversed() })).toEqual([
    "",
    "The holder",
  ]);
  expect(carry(["1"], lines, { ...lines, listing: `// new\n${lines.listing}` })).toBeUndefined();
});

const trialsOf = async (problem) => {
  const trials = [];
  for await (const trial of verify(sandboxes, problem)) trials.push(trial);
  return trials;
};

test.for([...Object.keys(EXAMPLES), "generated"])("the example of %s verifies", async (kind) => {
  expect((await trialsOf(exampleQuestion("sample", kind))).map(({ ok }) => ok)).toEqual(
    kind === "generated" ? [true, true] : [true],
  );
});

test.for([
  ["kind: single\noptions:\n  - text: a\n  - text: b", "5: options: No choice earns full credit"],
  [
    "kind: single\noptions:\n  - text: a\n    corect: true\n  - text: b",
    '6: options, item 1: Unrecognized key: "corect"',
  ],
  ["kind: blanks\nblanks: [{ accept: [a] }, { accept: [b] }]", "2: text: It must mark the blanks"],
  ["kind: lines\nlisting: a\nanswer: [2]", "5: answer: The listing has no such line"],
  ["kind: written\npoints: 3\nrubric: [{ text: a, points: 1 }]", "1: The rubric adds up to 1"],
  ["kind: text\n  bad: indent", "3: "],
])("a question with %j is refused with its line", ([rest, message]) => {
  expect(() => readQuestion({ id: "sample", files: { "question.yaml": `title: T\ntext: Q\n${rest}` } })).toThrow(
    `question.yaml:${message}`,
  );
});

test("a false claim does not verify", async () => {
  const claim =
    '{ problem: spsc-queue, source: mutants/publishes-before-writing.ts, scenario: "enqueue | dequeue", size: 1, finds: nothing }';
  const [, trial] = await trialsOf({
    id: "sample",
    files: { "question.yaml": `title: T\ntext: Q\nkind: text\nclaims: [${claim}]` },
  });
  expect(trial).toMatchObject({ ok: false, detail: expect.stringContaining("the explorer finds wrong-result") });
});

slowTest("a generator is confined, and one that fails leaves the next alone", async () => {
  const run = (body) =>
    variantOf(
      sandboxes,
      { id: "sample", files: { "question.yaml": "title: T", "generator.ts": `\nexport default () => { ${body} };` } },
      1,
    );
  await expect(run("return process.env;")).rejects.toThrow("generator.ts:2: ReferenceError");
  await expect(run('return (() => {}).constructor("return 1")();')).rejects.toThrow("EvalError");
  await expect(run("for (;;);")).rejects.toThrow("too much time");
  await expect(run('return { kind: "numeric", text: "Q", accept: [] };')).rejects.toThrow("with seed 1: accept");
  await run('globalThis.left = 1; return { kind: "numeric", text: "Q", accept: [1] };');
  expect((await run('return { kind: "numeric", text: typeof left, accept: [1] };')).text).toBe("undefined");
});
