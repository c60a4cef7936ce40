// Reduced searches against the naive one, rule by rule, and against the plain one, which can go further.
import fc from "fast-check";
import { expect, test } from "vitest";
import { MixPlan } from "../../../graders/explorer/derived/mix-plan";
import { memorySize } from "../../../graders/explorer/execution/system";
import { Explorer } from "../../../graders/explorer/listed/explorer";
import { REDUCTIONS } from "../../../graders/explorer/reductions/assumptions";
import { BUDGET } from "../../../graders/explorer/search/budget";
import { Search } from "../../../graders/explorer/search/search";
import { parseScenario, scenarioOf } from "../../../graders/scenario/scenario";
import { sampled, slowTest } from "../../exhaustive";
import { edited, problems } from "../../grading";
import { loadSubmission } from "../in-process";
import { bytePrograms } from "./byte-programs";
import {
  bothVerdicts,
  expectNaiveVerdicts,
  expectPlainVerdicts,
  expectSeen,
  reducing,
  rulesBut,
  rulesOf,
} from "./comparison";
import { guardedPrograms } from "./guarded-programs";
import { anyStack, anything, CALLERS_OF_G, guarded, guardedInMixes, lock, stack } from "./judged-problems";
import { linkedPrograms } from "./linked-programs";
import { lockPrograms } from "./lock-programs";
import { naiveSearch } from "./naive";
import { naiveProgram } from "./naive-thread";
import { programs, withLoops } from "./programs";

const runs = (share) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Math.ceil(share * (process.env.PROGRAMS ?? 60)),
  endOnFailure: true,
});
const SMALL = { ...BUDGET, states: 8000 };
const CORRECT = { is: "correct" };

const WITHOUT_NODES = ["threads", "items", "fusion", "fusion past locks"];

function finalMemories(search) {
  const addresses = [...Array(memorySize(search.system.layout)).keys()];
  const finished = [...Array(search.size).keys()].filter((state) =>
    search.threadNumbers.every((thread) => !search.position(state, thread).call),
  );
  return new Set(finished.map((state) => addresses.map((address) => search.memory(state).get(address)).join()));
}

/** Compares one program's verdicts in one scenario. */
function compare(judged, { source, scenario: text }, seen) {
  const submission = loadSubmission(judged.problem, withLoops(source));
  const scenario = parseScenario(text, 1, submission.definition);
  const system = submission.systemFor(scenario);
  const plain = new Search(system).run(SMALL);
  fc.pre(!plain.cutoff);
  const reduced = reducing(system, seen);
  const naive = naiveSearch(naiveProgram(source), scenario.threads, judged.setting);
  expectNaiveVerdicts([naive], reduced, judged, seen);
  expectPlainVerdicts(plain, reduced, rulesOf(submission));
  return { system, plain };
}

test.for(
  sampled(
    [
      [
        "that wait",
        programs({ plain: 0, blocking: 2, faults: 0 }),
        [
          "threads",
          "items",
          "fusion past locks",
          "correct",
          ...bothVerdicts(anything, rulesBut(anything, "race-free", "leak-free"), WITHOUT_NODES),
        ],
      ],
      [
        "that never wait",
        programs({ plain: 1, blocking: 0, faults: 0 }),
        ["threads", "fusion", "race-free", "apart", ...bothVerdicts(anything, ["race-free"], ["threads", "items"])],
      ],
      [
        "that go wrong",
        programs({ plain: 1, blocking: 1, faults: 3 }),
        ["correct", "fails with exception", "fails with misuse"],
      ],
      ["with accesses of every width", bytePrograms({ blocking: 1, plain: 2, random: 1 }), ["fusion", "race-free"]],
    ],
    2,
  ),
)("programs %s get the same verdicts from a reduced search", { timeout: 0 }, ([, generated, variety]) => {
  const seen = new Set();
  const property = fc.property(generated, (program) => {
    const { system, plain } = compare(anything, program, seen);
    if (plain.failure) return;
    const { first: fused } = reducing(system, seen, ["fusion", "fusion past locks"]);
    expect(finalMemories(fused)).toEqual(finalMemories(plain));
    if (fused.size < plain.size) seen.add("fewer states");
  });
  fc.assert(property, runs(0.5));
  expectSeen(seen, [...variety, "fewer states"]);
});

slowTest("programs that guard some steps get the same verdicts from a reduced search", { timeout: 0 }, () => {
  const seen = new Set();
  const property = fc.property(guardedPrograms, (program) => void compare(guarded, program, seen));
  fc.assert(property, runs(0.8));
  expectSeen(seen, [
    ...bothVerdicts(guarded, rulesBut(guarded), ["threads"]),
    "fails with misuse",
    "fails with rule-violation",
  ]);
});

slowTest("locks get the same verdicts from a reduced search", { timeout: 0 }, () => {
  const seen = new Set();
  for (const program of lockPrograms) compare(lock, program, seen);
  const fair = rulesBut(lock, "fair").filter((name) => name.startsWith("fair"));
  expectSeen(seen, [
    ...bothVerdicts(lock, ["correct", "lock-free", "never-busy", "independent", ...fair], ["threads", "fusion"]),
    "fails with wrong-result",
  ]);
});

slowTest(
  "linked stacks that sleep or spin for a mutex get the same verdicts from a reduced search",
  { timeout: 0 },
  () => {
    const seen = new Set();
    const locked = linkedPrograms.filter((source) => source.includes("mutex.lock();"));
    const locks = fc.constantFrom("mutex.lock();", "Atomics.repeat(() => !mutex.tryLock());");
    const scenarios = fc.constantFrom("push push ; pop | push", "push push ; pop | pop | pop");
    const property = fc.property(locked, locks, scenarios, (source, lock, scenario) => {
      compare(stack, { source: source.replaceAll("mutex.lock();", lock), scenario }, seen);
    });
    fc.assert(property, runs(0.2));
    const premised = rulesBut(stack).filter((name) => stack.rules[name].when);
    expectSeen(seen, [
      ...premised.map((name) => `${name} is broken`),
      ...bothVerdicts(stack, ["never-busy"], ["nodes", "dead memory"]),
    ]);
  },
);

slowTest("linked stacks get the naive search's verdicts from a reduced search", { timeout: 0 }, () => {
  const seen = new Set();
  const texts = fc.constantFrom("push push ; pop | pop", "push push ; pop | push ; pop", "push push pop ; push | push");
  const property = fc.property(linkedPrograms, texts, (source, text) => {
    const submission = loadSubmission(anyStack.problem, source);
    const scenario = parseScenario(text, 1, submission.definition);
    const naive = naiveSearch(naiveProgram(source), scenario.threads, anyStack.setting);
    expectNaiveVerdicts([naive], reducing(submission.systemFor(scenario), seen), anyStack, seen);
  });
  fc.assert(property, runs(0.5));
  expectSeen(seen, [
    ...REDUCTIONS,
    "correct",
    "race-free",
    "lock-free",
    ...bothVerdicts(anyStack, ["apart"], REDUCTIONS),
  ]);
});

slowTest("linked stacks get the same verdicts under each reduction, and each saves states", { timeout: 0 }, () => {
  const [seen, saving] = [new Set(), new Set()];
  const texts = fc.constantFrom("push pop | push pop", "push push ; pop | pop push", "push push ; pop | push | pop");
  const property = fc.property(linkedPrograms, texts, fc.nat(REDUCTIONS.length - 1), (source, text, judged) => {
    const submission = loadSubmission(stack.problem, source);
    const scenario = parseScenario(text, 1, submission.definition);
    const system = submission.systemFor(scenario);
    const plain = new Search(system).run(SMALL);
    fc.pre(!plain.cutoff);
    const naive = naiveSearch(naiveProgram(source), scenario.threads, stack.setting);
    let before = plain;
    for (const [index, reduction] of REDUCTIONS.entries()) {
      const reduced = reducing(system, seen, REDUCTIONS.slice(0, index + 1));
      const count = index === judged || index === REDUCTIONS.length - 1 ? Number.POSITIVE_INFINITY : 1;
      expectNaiveVerdicts([naive], reduced, stack, seen, count);
      expectPlainVerdicts(plain, reduced, rulesOf(submission).slice(0, count));
      if (plain.complete && reduced.first.size < before.size) saving.add(reduction);
      before = reduced.first;
    }
  });
  fc.assert(property, runs(0.5));
  expect([...saving].sort()).toEqual([...REDUCTIONS].sort());
  expectSeen(seen, ["correct", "race-free", "leak-free", "independent", "frugal", "fails with wrong-result"]);
  const waiting = ["lock-free", "independent", "independent of a last step"];
  expectSeen(seen, [
    ...bothVerdicts(stack, ["correct", "leak-free", "frugal"], REDUCTIONS),
    // A call that waits for a paused one's mutex ends fusion past locks, and a race ends all fusion.
    ...bothVerdicts(
      stack,
      waiting,
      REDUCTIONS.filter((reduction) => reduction !== "fusion past locks"),
    ),
    ...bothVerdicts(stack, ["race-free"], ["threads", "items", "nodes"]),
    ...rulesBut(stack)
      .filter((name) => stack.rules[name].when)
      .map((name) => `${name} holds`),
  ]);
});

const MIXED = [7, 8].map((value, index) => ({ call: { method: "fg"[index], args: [value], stage: 0 }, uses: 0 }));

/** Every way to give the threads at most so many calls between them. */
function scenariosOf(threads, calls) {
  const given = (lists) =>
    lists.flatMap((list, t) =>
      MIXED.filter(({ call }) => call.method !== "g" || CALLERS_OF_G.includes(t)).map(({ call }) =>
        lists.with(t, [...list, call]),
      ),
    );
  if (calls === 0) return [Array(threads).fill([])];
  const shorter = scenariosOf(threads, calls - 1);
  return [...new Map([...shorter, ...shorter.flatMap(given)].map((lists) => [JSON.stringify(lists), lists])).values()];
}

/** Compares one program's verdicts in a search of every mix. The naive search takes its scenarios one by one. */
function compareMixes(judged, source, [threads, calls], seen, counted = []) {
  const submission = loadSubmission(judged.problem, withLoops(source));
  const system = submission.systemFor(scenarioOf(1, Array(threads).fill([]), submission.definition));
  const planOf = () => new MixPlan(system, { calls, choices: () => MIXED, counted });
  const plain = new Search(system, { plan: planOf() }).run(SMALL);
  fc.pre(!plain.cutoff);
  const reduced = reducing(system, seen, REDUCTIONS, planOf);
  const program = naiveProgram(source);
  const naives = scenariosOf(threads, calls).map((lists) => naiveSearch(program, lists, judged.setting));
  expectNaiveVerdicts(naives, reduced, judged, seen);
  expectPlainVerdicts(plain, reduced, rulesOf(submission));
  if (2 * reduced.first.size < plain.size) seen.add("half the states");
}

test("a reduced search of every mix gives the verdicts of its scenarios", { timeout: 0 }, () => {
  const seen = new Set();
  const generated = programs({ plain: 1, blocking: 2, faults: 0 });
  const property = fc.property(generated, fc.constantFrom(2, 3, 3, 4), ({ source }, threads) =>
    compareMixes(anything, source, [threads, 3], seen),
  );
  fc.assert(property, runs(0.4));
  expectSeen(seen, ["threads", "fusion", "half the states", "correct", "never-busy"]);
  expectSeen(
    seen,
    bothVerdicts(anything, rulesBut(anything, "race-free", "leak-free", "apart"), ["threads", "fusion"]),
  );
});

slowTest("a reduced search of every mix keeps to each rule's premise", { timeout: 0 }, () => {
  const seen = new Set();
  const property = fc.property(guardedPrograms, ({ source }) =>
    compareMixes(guardedInMixes, source, [3, 2], seen, ["f", "g"]),
  );
  fc.assert(property, runs(0.3));
  const premised = rulesBut(guardedInMixes).filter((name) => guarded.rules[name].when);
  expectSeen(seen, bothVerdicts(guardedInMixes, ["race-free", "leak-free", ...premised], ["threads"]));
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
