// The reduced search against the naive one, and against the plain one where the naive one cannot go. Every violation
// that a reduced graph shows is also followed by an execution, which throws if the path was expanded wrongly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { MixPlan } from "../../../graders/explorer/derived/mix-plan";
import { memorySize } from "../../../graders/explorer/execution/system";
import { Explorer } from "../../../graders/explorer/listed/explorer";
import { findViolation } from "../../../graders/explorer/properties/rules";
import { Assumptions, REDUCTIONS, retrying } from "../../../graders/explorer/reductions/assumptions";
import { ReducedSearch } from "../../../graders/explorer/reductions/reduced-search";
import { BUDGET } from "../../../graders/explorer/search/budget";
import { Search } from "../../../graders/explorer/search/search";
import { parseScenario, scenarioOf } from "../../../graders/scenario/scenario";
import { sampled, slowTest } from "../../exhaustive";
import { anythingGoes, checking, edited, over, problems, problemWith } from "../../grading";
import { loadSubmission } from "../in-process";
import { bytePrograms } from "./byte-programs";
import { linkedPrograms, NODES, WORDS } from "./linked-programs";
import { naiveSearch } from "./naive";
import { programs, withLoops } from "./programs";

const runs = (share) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Math.ceil(share * (process.env.PROGRAMS ?? 60)),
  endOnFailure: true,
});
const SMALL = { ...BUDGET, states: 8000 };
const CORRECT = { is: "correct" };

const anything = problemWith(`${anythingGoes("f(v)", "g(v)", "look()", "push(v)", "pop()")},
  ${checking(over(1, ["f"], "correct"))}, usage: { sizes: [1, 1], calls: { g: { by: [0, 1] } } }`);

/** Its predicates are numbered from 0. The second and third tell threads apart. */
const stack = problemWith(`
  specification: { initial: () => [], items: (items) => items.length, operations: {
    push: { apply: (items, value) => [{ state: [value, ...items] }] },
    pop: { apply: (items) => [{ state: items.slice(1), result: items[0] }] } } },
  checks: [{ id: "all", title: "All", points: 1, scenarios: [{ size: 1, text: "push" }], properties: [
    ({ state, others }) => state.length > 1 && others.length > 0,
    ({ call, others }) => call.thread === 2 && others.length > 0,
    ({ others }) => others.length > 1 && others[0].method === "pop",
  ].map((when) => ({ is: "independent", methods: ["pop"], premise: "it holds", when })) }]`);

const rulesAbout = (one, other) => [
  ...["race-free", "lock-free", "never-busy", "leak-free"].map((is) => ({ is })),
  { is: "independent", methods: [one], despite: [other] },
  { is: "independent", methods: [other], despite: [other] },
  { is: "independent", methods: [one], lastSteps: 1 },
  { is: "apart", methods: [one] },
  { is: "frugal", methods: [other], forbid: ["read-modify-write"] },
  { is: "fair", methods: [one], by: [other], limit: 0 },
];

/** Gives a function that says whether a reduced search breaks a rule. `seen` collects the reductions that held. */
function reducing(system, seen, reductions = REDUCTIONS, planOf = () => undefined) {
  const fresh = (assumptions) => new ReducedSearch(system, assumptions, { plan: planOf() }).run(BUDGET);
  const hopeful = new Assumptions([], reductions);
  const first = retrying(() => fresh(hopeful));
  for (const reduction of first.complete ? first.reductions : []) seen.add(reduction);
  const breaks = (rule) => {
    // The search is left to find out that it does not suit the rule, and what one rule drops the next may use again.
    const assumptions = new Assumptions([], first.reductions);
    assumptions.renamedNodes = hopeful.renamedNodes;
    for (const site of hopeful.observedSteps) assumptions.observedSteps.add(site);
    const witness = retrying(() => findViolation(fresh(assumptions), rule));
    if (witness) seen.add(rule.is);
    return witness !== undefined;
  };
  return { first, breaks };
}

function expectNaiveVerdicts(naive, { first, breaks }) {
  expect(first.failure !== undefined).toBe(naive.faults.size > 0);
  expect(breaks(CORRECT)).toBe(naive.faults.size > 0 || naive.stuck);
  if (first.failure) return;
  expect(breaks({ is: "race-free" })).toBe(naive.race);
  expect(breaks({ is: "lock-free" })).toBe(naive.waits);
  expect(breaks({ is: "never-busy" })).toBe(naive.spins);
}

function expectPlainVerdicts(plain, { first, breaks }, rules) {
  expect(first.failure !== undefined).toBe(plain.failure !== undefined);
  for (const rule of plain.failure ? [CORRECT] : [CORRECT, ...rules])
    expect([rule, breaks(rule)]).toEqual([rule, findViolation(plain, rule) !== undefined]);
}

function finalMemories(search) {
  const addresses = [...Array(memorySize(search.system.layout)).keys()];
  const finished = [...Array(search.size).keys()].filter((state) =>
    search.threadNumbers.every((thread) => !search.position(state, thread).call),
  );
  return new Set(finished.map((state) => addresses.map((address) => search.memory(state).get(address)).join()));
}

test.for(
  sampled(
    [
      [
        "that wait",
        programs({ plain: 0, blocking: 2, faults: 0 }),
        ["threads", "items", "fusion past locks", "correct"],
      ],
      ["that never wait", programs({ plain: 1, blocking: 0, faults: 0 }), ["threads", "fusion", "race-free", "apart"]],
      ["that go wrong", programs({ plain: 1, blocking: 1, faults: 3 }), ["correct"]],
      ["with accesses of every width", bytePrograms({ blocking: 1, plain: 2, random: 1 }), ["fusion", "race-free"]],
    ],
    2,
  ),
)("programs %s get the same verdicts from a reduced search", { timeout: 0 }, ([, generated, variety]) => {
  const seen = new Set();
  const property = fc.property(generated, ({ source, scenario: text }) => {
    const submission = loadSubmission(anything, withLoops(source));
    const scenario = parseScenario(text, 1, submission.definition);
    const system = submission.systemFor(scenario);
    const plain = new Search(system).run(SMALL);
    fc.pre(!plain.cutoff);
    const reduced = reducing(system, seen);
    const naive = naiveSearch(source, scenario.threads, 5000);
    if (naive) expectNaiveVerdicts(naive, reduced);
    expectPlainVerdicts(plain, reduced, rulesAbout("f", "g"));
    if (plain.failure) return;
    const { first: fused } = reducing(system, seen, ["fusion", "fusion past locks"]);
    expect(finalMemories(fused)).toEqual(finalMemories(plain));
    if (fused.size < plain.size) seen.add("fewer states");
  });
  fc.assert(property, runs(0.5));
  expect([...seen]).toEqual(expect.arrayContaining([...variety, "fewer states"]));
});

slowTest("linked stacks get the naive search's verdicts from a reduced search", { timeout: 0 }, () => {
  const seen = new Set();
  const texts = fc.constantFrom("push push ; pop | pop", "push push ; pop | push ; pop", "push push pop ; push | push");
  const property = fc.property(linkedPrograms, texts, (source, text) => {
    const submission = loadSubmission(anything, source);
    const scenario = parseScenario(text, 1, submission.definition);
    const naive = naiveSearch(source, scenario.threads, 50_000, { nodes: NODES, words: WORDS });
    fc.pre(naive !== undefined);
    expectNaiveVerdicts(naive, reducing(submission.systemFor(scenario), seen));
  });
  fc.assert(property, runs(0.5));
  expect([...seen]).toEqual(expect.arrayContaining([...REDUCTIONS, "correct", "race-free", "lock-free"]));
});

test("linked stacks get the plain search's verdicts under each reduction, and each saves states", {
  timeout: 0,
}, () => {
  const [seen, saving] = [new Set(), new Set()];
  const texts = fc.constantFrom("push pop | push pop", "push push ; pop | pop push", "push push ; pop | push | pop");
  const premised = [0, 1, 2].map((when) => ({ is: "independent", methods: ["pop"], premise: "it holds", when }));
  const rules = [...rulesAbout("pop", "push"), ...premised, { ...premised[0], is: "frugal", forbid: ["lock"] }];
  const property = fc.property(linkedPrograms, texts, fc.nat(REDUCTIONS.length - 1), (source, text, judged) => {
    const submission = loadSubmission(stack, source);
    const system = submission.systemFor(parseScenario(text, 1, submission.definition));
    const plain = new Search(system).run(SMALL);
    fc.pre(!plain.cutoff);
    let before = plain;
    for (const [index, reduction] of REDUCTIONS.entries()) {
      const reduced = reducing(system, seen, REDUCTIONS.slice(0, index + 1));
      expectPlainVerdicts(plain, reduced, index === judged || index === REDUCTIONS.length - 1 ? rules : []);
      if (plain.complete && reduced.first.size < before.size) saving.add(reduction);
      before = reduced.first;
    }
  });
  fc.assert(property, runs(0.5));
  expect([...saving].sort()).toEqual([...REDUCTIONS].sort());
  expect([...seen]).toEqual(expect.arrayContaining(["correct", "race-free", "leak-free", "independent", "frugal"]));
});

test("a reduced search of every mix gives the plain one's verdicts", { timeout: 0 }, () => {
  const seen = new Set();
  const calls = [7, 8].map((value, index) => ({ call: { method: "fg"[index], args: [value] }, uses: 0 }));
  const generated = programs({ plain: 1, blocking: 2, faults: 0 });
  const property = fc.property(generated, fc.constantFrom(2, 3, 3, 4), ({ source }, threads) => {
    const submission = loadSubmission(anything, withLoops(source));
    const system = submission.systemFor(scenarioOf(1, Array(threads).fill([]), submission.definition));
    const planOf = () => new MixPlan(system, { calls: 3, choices: () => calls, counted: [] });
    const plain = new Search(system, { plan: planOf() }).run(SMALL);
    fc.pre(!plain.cutoff);
    const reduced = reducing(system, seen, REDUCTIONS, planOf);
    expectPlainVerdicts(plain, reduced, rulesAbout("f", "g"));
    if (2 * reduced.first.size < plain.size) seen.add("half the states");
  });
  fc.assert(property, runs(0.4));
  expect([...seen]).toEqual(expect.arrayContaining(["threads", "fusion", "half the states", "correct", "never-busy"]));
});

slowTest("a violation that only the reduced search reaches is still reported, step by step", () => {
  const problem = problems["two-lock-queue"];
  const source = edited(
    problem.files["solutions/two-mutexes.ts"],
    "    const value = this.values[first];",
    "    const value = this.values[first] * Number(++this.taken[0] < 6);",
  ).replace("private readonly head =", "private readonly taken = sharedInts(1); private readonly head =");
  const submission = loadSubmission(problem, source);
  const scenario = parseScenario(Array(3).fill("(enqueue dequeue)*2").join("|"), 7, submission.definition);
  const states = 100_000;
  expect(new Search(submission.systemFor(scenario)).run({ ...BUDGET, states }).cutoff).toBe("states");
  const { finding, coverage } = new Explorer(submission, { states }).check([CORRECT], [scenario]);
  expect([finding?.kind, coverage.schedules]).toEqual(["wrong-result", undefined]);
  expect(finding.trace.filter(({ text }) => text === "lock headLock")).toHaveLength(6);
});
