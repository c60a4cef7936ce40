// The search of every mix against the listed scenarios that it stands for, and quick executions against exact ones.
import fc from "fast-check";
import { expect, test } from "vitest";
import { MixPlan } from "../../../graders/explorer/derived/mix-plan";
import { Execution } from "../../../graders/explorer/execution/execution";
import { memorySize } from "../../../graders/explorer/execution/system";
import { findViolation } from "../../../graders/explorer/properties/rules";
import { BUDGET } from "../../../graders/explorer/search/budget";
import { Search } from "../../../graders/explorer/search/search";
import { parseScenario, scenarioOf } from "../../../graders/scenario/scenario";
import { seededRandom } from "../../../graders/sync/random";
import { anythingGoes, checking, over, problemWith } from "../../grading";
import { loadSubmission } from "../in-process";
import { programs, withLoops } from "./programs";

const problem = problemWith(`${anythingGoes("f(v)", "g(v)", "look()")}, ${checking(over(1, ["f"], "correct"))},
  usage: { sizes: [1, 1], calls: { g: { by: [0, 1] } } }`);
const runs = (share) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Math.ceil(share * (process.env.PROGRAMS ?? 60)),
  endOnFailure: true,
});
const CALLS = [
  { method: "f", args: [7], stage: 0 },
  { method: "g", args: [8], stage: 0 },
];
const RULES = ["correct", "race-free", "lock-free", "never-busy"];

/** Every way to give up to `calls` calls to the threads that the usage allows. */
function scenariosOf(threads, calls) {
  const all = new Map();
  const extend = (lists, left) => {
    all.set(JSON.stringify(lists), lists);
    for (const thread of left > 0 ? lists.keys() : [])
      for (const call of CALLS.slice(0, thread < 2 ? 2 : 1))
        extend(lists.with(thread, [...lists[thread], call]), left - 1);
  };
  extend(Array(threads).fill([]), calls);
  return [...all.values()];
}

/** Each state as its memory and where its running threads are. */
function statesOf(search) {
  const addresses = [...Array(memorySize(search.system.layout)).keys()];
  return Array.from({ length: search.size }, (_, state) => {
    const places = search.positions.map((_, thread) => {
      const { call, begins, node } = search.position(state, thread);
      return call && begins < 0 ? node : "";
    });
    const memory = search.memory(state);
    return `${addresses.map((address) => memory.get(address))}/${places}`;
  });
}

test.for([
  ["that never wait", { plain: 1, blocking: 0, faults: 0 }, ["none", "race-free"]],
  ["that wait", { plain: 0, blocking: 2, faults: 0 }, ["none", "correct", "lock-free", "never-busy"]],
  ["that go wrong", { plain: 1, blocking: 1, faults: 3 }, ["failure"]],
])("every mix of programs %s is the union of its scenarios", { timeout: 0 }, ([, traits, variety]) => {
  const seen = new Set();
  const property = fc.property(programs(traits), fc.constantFrom(2, 2, 3), ({ source }, threads) => {
    const submission = loadSubmission(problem, withLoops(source));
    const systemOf = (lists) => submission.systemFor(scenarioOf(1, lists, submission.definition));
    const mix = { calls: 3, choices: () => CALLS.map((call) => ({ call, uses: 0 })), counted: [] };
    const system = systemOf(Array(threads).fill([]));
    const open = new Search(system, { plan: new MixPlan(system, mix) }).run({ ...BUDGET, states: 20_000 });
    fc.pre(!open.cutoff);
    const listed = scenariosOf(threads, mix.calls).map((lists) => new Search(systemOf(lists)).run(BUDGET));

    expect(open.failure !== undefined).toBe(listed.some(({ failure }) => failure));
    if (open.failure) {
      expect(findViolation(open, { is: "correct" }).execution.failure).toBeDefined();
      return void seen.add("failure");
    }
    expect(new Set(statesOf(open))).toEqual(new Set(listed.flatMap(statesOf)));
    const broken = RULES.filter((is) => findViolation(open, { is }));
    expect(broken).toEqual(RULES.filter((is) => listed.some((search) => findViolation(search, { is }))));
    for (const is of broken.length > 0 ? broken : ["none"]) seen.add(is);
  });
  fc.assert(property, runs(0.4));
  expect([...seen]).toEqual(expect.arrayContaining(variety));
});

test("an execution that undoes interrupted calls from checkpoints does what one on new objects does", {
  timeout: 0,
}, () => {
  let calls = 0;
  const property = fc.property(programs({ plain: 1, blocking: 0, faults: 0 }), fc.nat(), ({ source }, seed) => {
    const submission = loadSubmission(problem, withLoops(source));
    const system = submission.systemFor(parseScenario("(f g)*8 | (g f)*8 | f*16", 1, submission.definition));
    // The second quick execution takes over the objects of the first.
    for (const round of [0, 1]) {
      const [quick, random] = [new Execution(system, [], { isQuick: true }), seededRandom(seed + round)];
      while (!quick.isAtRest) quick.alone(random(3), 1 + random(4));
      const exact = new Execution(system, quick.moves);
      expect(quick.calls).toEqual(exact.calls);
      expect([...quick.executor.words]).toEqual([...exact.executor.words]);
      expect(quick.executor.matchesFreshRun()).toBe(true);
      calls += quick.calls.length;
    }
  });
  fc.assert(property, runs(0.5));
  expect(calls).toBeGreaterThan(1000);
});

test("a change that a checkpoint cannot undo is noticed", () => {
  const source = `import { sharedInts } from "sync";
    const KEY = Symbol();
    export default class { w = sharedInts(1); box: any = {};
      f() { this.box[KEY] = (this.box[KEY] ?? 0) + 1; Atomics.load(this.w, 0); Atomics.store(this.w, 0, this.box[KEY]); } }`;
  const submission = loadSubmission(problem, source);
  const execution = new Execution(submission.systemFor(parseScenario("f", 1, submission.definition)), [], {
    isQuick: true,
  });
  while (!execution.isAtRest) execution.move(0);
  expect(execution.executor.matchesFreshRun()).toBe(false);
});
