// Makes a simulation smaller for as long as the same rule seems broken. Each candidate is simulated again, which leaves
// out any call that the usage no longer allows. A call that the failure needs is therefore never cut.

import { TooManyExplanations } from "../../linearizability/monitor";
import { argumentsOf, takesArgument } from "../../problem/arguments";
import { type Call, firstValue } from "../../scenario/scenario";
import { seededRandom } from "../../sync/random";
import { type System, systemWith } from "../execution/system";
import type { SearchContext } from "./search-context";
import {
  Simulation,
  SimulationEnded,
  type SimulationOptions,
  type SuspectedViolation,
  TO_THE_END,
  type Turn,
} from "./simulation";
import { sizesToTry } from "./sizes";

/** The work that all candidates together may take. */
const BUDGET = 500_000;
/** A candidate is only a guess, so a short spin may stand for an endless one. */
const SPIN_LIMIT = 400;

interface Run {
  system: System;
  script: Turn[];
}

function replay(simulation: Simulation, script: readonly Turn[]): void {
  const given = new Map<Call, Call | undefined>();
  for (const { thread, call, steps, choice } of script) {
    const { execution } = simulation;
    if (!given.has(call)) {
      if (execution.call(thread)) simulation.finish(thread);
      const isAllowed = simulation.mayCall(thread, call);
      if (isAllowed) simulation.give(thread, call);
      given.set(call, isAllowed ? execution.call(thread) : undefined);
    }
    simulation.choice = choice;
    if (execution.call(thread) && given.get(call) === execution.call(thread)) simulation.turn(thread, steps);
  }
  simulation.runUntilQuiet();
}

const callsOf = (script: readonly Turn[]): Call[] => [...new Set(script.map(({ call }) => call))];

/** The same run with items that count up, as those that a scenario leaves out do. */
function renumbered({ definition }: SearchContext, { system, script }: Run): Turn[] {
  let value = firstValue(system.scenario.size);
  const calls = new Map(
    callsOf(script).map((call) => {
      const kinds = argumentsOf(definition, call.method);
      return [call, { ...call, args: call.args.map((arg, index) => (kinds[index]?.is === "item" ? value++ : arg)) }];
    }),
  );
  return script.map((turn) => ({ ...turn, call: calls.get(turn.call) as Call }));
}

/** Gives the suspected violation in the smallest simulation that was found, if any smaller one has it. */
export function shrinkRun(
  context: SearchContext,
  { execution, script }: Simulation,
  { rule, kind }: SuspectedViolation,
  { rules, endlessLines }: SimulationOptions,
): SuspectedViolation | undefined {
  const { submission, definition } = context;
  const lastWork = submission.work + BUDGET;
  const isSpent = (): boolean => submission.work > lastWork;
  const shape = { size: execution.system.scenario.size, threads: execution.threads.length };
  const unused = systemWith(execution.system, {
    ...execution.system.scenario,
    threads: execution.threads.map(() => []),
  });
  let best: Run & { suspected?: SuspectedViolation } = { system: unused, script };

  const improves = (candidate: Turn[], system = best.system): boolean => {
    if (isSpent()) return false;
    const spinLimit = SPIN_LIMIT + 10 * system.scenario.size;
    const options = {
      rules: rules.filter((one) => one === rule),
      random: seededRandom(1),
      isSpent,
      endlessLines,
      stepsByMethod: new Map(),
      spinLimit,
    };
    const simulation = new Simulation(system, options);
    try {
      replay(simulation, candidate);
    } catch (error) {
      if (!(error instanceof SimulationEnded || error instanceof TooManyExplanations)) throw error;
      const suspected = error instanceof SimulationEnded ? error.suspected : undefined;
      if (suspected?.rule !== rule || suspected.kind !== kind || context.isExplainedByLeak(simulation.execution))
        return false;
      best = { system, script: simulation.script, suspected };
      return true;
    }
    return false;
  };

  const lowerSize = (): void => {
    const hasIndex = Object.keys(definition.operations).some((method) => takesArgument(definition, method, "index"));
    if (hasIndex || definition.sizeName === "threads") return;
    for (const size of sizesToTry(definition).filter((one) => one < best.system.scenario.size)) {
      const system = context.systemOf({ ...shape, size });
      if (system && system.scenario.size < best.system.scenario.size && improves(best.script, system)) return;
    }
  };
  const dropCalls = (length: number): void => {
    for (let start = 0, calls = callsOf(best.script); start < calls.length && !isSpent(); ) {
      const dropped = new Set(calls.slice(start, start + length));
      if (improves(best.script.filter(({ call }) => !dropped.has(call)))) calls = callsOf(best.script);
      else start += length > 2 ? length : 1;
    }
  };
  const dropPreemptions = (): void => {
    for (let index = 0; index < best.script.length && !isSpent(); index++) {
      const turn = best.script[index] as Turn;
      if (turn.steps !== TO_THE_END) improves(best.script.with(index, { ...turn, steps: TO_THE_END }));
    }
  };

  // One thread that makes every call, one at a time, is the easiest to read.
  const sequentially = (): Turn[] => best.script.map((turn) => ({ ...turn, steps: TO_THE_END }));
  if (improves(sequentially())) improves(best.script.map((turn) => ({ ...turn, thread: 0 })));
  improves(renumbered(context, best));
  lowerSize();
  // Calls that change nothing, scattered through a long run, would keep its trace from being folded.
  for (const method of Object.keys(definition.operations)) {
    const last = best.script.findLast(({ call }) => call.method === method)?.call;
    const kept = best.script.filter(({ call }) => call.method !== method || call === last);
    if (kept.length < best.script.length && kept.length > best.script.length * 0.6) improves(kept);
  }
  for (let before = Number.POSITIVE_INFINITY; best.script.length < before && !isSpent(); ) {
    before = best.script.length;
    for (let length = 2 ** Math.floor(Math.log2(callsOf(best.script).length)); length >= 1; length >>= 1) {
      dropCalls(length);
      if (length === 4) dropPreemptions();
    }
    dropPreemptions();
    lowerSize();
  }
  return best.suspected;
}
