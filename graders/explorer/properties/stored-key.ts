// Finds where a program keeps a key, however it encodes it. Those are the words that would differ if the key had been
// one higher.
import type { Scenario } from "../../scenario/scenario";
import { SPIN_LIMIT } from "../automata/protocol";
import { Execution } from "../execution/execution";
import { type System, systemWith } from "../execution/system";

const known = new WeakMap<Scenario, Map<number, Set<number>>>();

/** Memory once the scenario's first stage has run, one call at a time, with `to` in place of the argument `from`. */
function memoryAfterFirstStage(system: System, from: number, to: number): Int32Array {
  const { size, labels } = system.scenario;
  const threads = system.scenario.threads.map((calls) =>
    calls
      .filter(({ stage }) => stage === 0)
      .map(({ method, args }) => ({ method, args: args.map((arg) => (arg === from ? to : arg)), stage: 0 })),
  );
  const execution = new Execution(systemWith(system, { size, threads, labels }));
  for (const thread of execution.threads) while (execution.alone(thread, SPIN_LIMIT) === "returned");
  return execution.executor.words;
}

/** The addresses at which the scenario's first stage has stored something that depends on the key. */
export function wordsHolding(system: System, key: number): Set<number> {
  const byKey = known.get(system.scenario) ?? new Map<number, Set<number>>();
  known.set(system.scenario, byKey);
  let words = byKey.get(key);
  if (!words) {
    const [actual, other] = [
      memoryAfterFirstStage(system, key, key),
      memoryAfterFirstStage(system, key, (key + 1) | 0),
    ];
    words = new Set([...actual.keys()].filter((address) => actual[address] !== other[address]));
    byKey.set(key, words);
  }
  return words;
}
