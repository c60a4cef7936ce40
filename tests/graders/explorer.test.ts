import { expect, test } from "vitest";
import { reportText } from "../../graders/report/text";
import { sampled, slowTest } from "../exhaustive";
import { edited, grade, problems, ring } from "../grading";

const { files } = problems["spsc-queue"];
const READY = "head !== Atomics.load(this.ends, TAIL)";
const waiting = (code) => edited(ring, "while (head === Atomics.load(this.ends, TAIL)) {}", code);
const extents = (report) => report.checks.map((check) => check.coverage?.extent);

test.for(
  sampled(
    [
      ["do and break", `do { if (${READY}) break; } while (true);`],
      ["labels and a switch", `outer: for (;;) switch (${READY}) { case true: break outer; default: continue outer; }`],
      [
        "a bound function",
        "const tail = Atomics.load.bind(Atomics, this.ends as never, TAIL) as () => unknown; while (head === tail());",
      ],
      ["an exception", `for (;;) { try { if (${READY}) throw new Error("ready"); } catch { break; } }`],
      ["a spin inside for-of", `for (const _ of [1, 2]) while (!(${READY}));`],
      ["a shadowed name", `let x = false; while (!x) { { let x = 1; x++; } x = ${READY}; }`],
      ["an optional chain", `const o = { ready: () => ${READY} } as { ready?(): boolean }; while (!o?.ready?.());`],
      ["a timed wait", `while (!(${READY})) Atomics.wait(this.ends, TAIL, head, 0.01);`],
    ],
    8,
  ),
)("waiting with %s is explored exhaustively", async ([, code]) => {
  const report = await grade(waiting(code));
  expect(report.finding).toBeUndefined();
  expect(extents(report)).not.toContain("bounded");
});

// Each gives up on its fourth lap. Merging laps that differ only in where the count is kept would miss that.
test.for([
  ["a local", "let n = 0;", "++n"],
  ["an object", "const o = { n: 0 };", "++o.n"],
  ["a closure", "const next = ((n) => () => ++n)(0);", "next()"],
  ["a private field", "const o = new (class { #n = 0; next() { return ++this.#n; } })();", "o.next()"],
  ["a static field", "class C { static n = 0; }", "++C.n"],
  ["a set", "const s = new Set<number>();", "s.add(s.size).size"],
  ["a weak map", "const m = new WeakMap<object, number>([[this, 0]]);", "m.set(this, m.get(this)! + 1).get(this)!"],
  ["an iterator", "const it = [1, 2, 3, 4].values();", "it.next().value!"],
  ["a typed array", "const a = new Uint8Array(1);", "++a[0]"],
  ["an object's method", "let n = 0; const o = { next() { return ++n; } };", "o.next()"],
])("state kept in %s is never merged away", async ([, declaration, count]) => {
  const report = await grade(waiting(`${declaration} while (!(${READY})) if (${count} > 3) break;`));
  expect(report.finding?.kind).toBe("wrong-result");
});

slowTest("an unbounded counter costs no marks, and hides no bug", async () => {
  const counting = waiting(`let spins = 0; while (!(${READY})) if (++spins % 100 === 0) console.log(spins);`);
  const report = await grade(counting);
  expect(report.verdict).toBe("passed");
  expect(extents(report)).toContain("bounded");
  expect((await grade(edited(counting, "TAIL, next)", "TAIL, tail)"))).finding.kind).toBe("livelock");
});

slowTest.for(["Math.min(2 * d, 65536)", "2 * d"])(
  "a delay that grows to %s costs no marks, and hides no bug",
  async (next) => {
    const source = waiting(`for (let d = 1; !(${READY}); d = ${next}) for (let i = 0; i < d; i++);`);
    expect((await grade(source)).finding).toBeUndefined();
    expect((await grade(edited(source, "TAIL, next)", "TAIL, tail)"))).finding.kind).toBe("livelock");
  },
);

test("a marker for empty slots is tried as an item", async () => {
  const source = files["mutants/zero-means-empty.ts"].replace(/(==|slot,) 0/g, "$1 -987654");
  const report = await grade(edited(source, "sharedInts(capacity)", "sharedInts(capacity).fill(-987654)"));
  expect(report.finding.trace.map((entry) => entry.text)).toContain("enqueue(-987654)");
});

test("a failure names the ordinary fields that were written", async () => {
  expect((await grade(files["mutants/ordinary-fields.ts"])).finding.notes.join()).toContain(
    "changed items, which is not in shared memory",
  );
});

const findingOf = async (id, path) => (await grade(problems[id].files[path], problems[id])).finding;

test("ordinary fields are not suspected where one thread makes every call", async () => {
  expect((await findingOf("ticket-lock", "mutants/reuses-its-own-flag.ts")).notes.join()).not.toContain("own copy");
});

test("a spurious wake-up is pointed out only in a run that has one", async () => {
  expect((await findingOf("bounded-queue", "mutants/if-for-while.ts")).notes[0]).toMatch(
    /^In this run, consumer's wait on line \d+ returns though no signal woke it/,
  );
  expect((await findingOf("bounded-queue", "mutants/one-condition-and-signal.ts")).notes).toBeUndefined();
});

test("a deadlock keeps its waits apart", async () => {
  expect((await findingOf("transfer", "starter.ts")).message).toContain("which thread 1 holds; thread 1's transfer");
});

test("a misuse in the driver is not blamed on a line of the submission", async () => {
  expect((await findingOf("condition-variable", "mutants/forgets-to-lock-again.ts")).message).toMatch(
    /^The problem's own code, which calls yours, unlocks mutex/,
  );
});

test("a report reads as a sentence and a trace", async () => {
  expect(reportText(await grade(files["mutants/publishes-before-writing.ts"]))).toMatchSnapshot();
});
