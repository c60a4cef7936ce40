// Finds where a program keeps a key, however it encodes it: in the words that would differ had the key been the next one.
import type { Scenario } from "../../problem/scenario";
import { PATIENCE } from "../protocol";
import { Walk } from "../walk";
import { type World, worldWith } from "../world";

const known = new WeakMap<Scenario, Map<number, Set<number>>>();

/** Memory once the scenario's first stage has run, one call at a time, with `to` in place of the argument `from`. */
function memoryAfterFirstStage(world: World, from: number, to: number): Int32Array {
  const { size, labels } = world.scenario;
  const threads = world.scenario.threads.map((calls) =>
    calls
      .filter(({ stage }) => stage === 0)
      .map(({ method, args }) => ({ method, args: args.map((arg) => (arg === from ? to : arg)), stage: 0 })),
  );
  const walk = new Walk(worldWith(world, { size, threads, labels }));
  for (const thread of walk.threads) while (walk.alone(thread, PATIENCE) === "returned");
  return walk.execution.words;
}

/** The addresses at which the scenario's first stage has stored something that depends on the key. */
export function wordsHolding(world: World, key: number): Set<number> {
  const byKey = known.get(world.scenario) ?? new Map<number, Set<number>>();
  known.set(world.scenario, byKey);
  let words = byKey.get(key);
  if (!words) {
    const [actual, other] = [memoryAfterFirstStage(world, key, key), memoryAfterFirstStage(world, key, (key + 1) | 0)];
    words = new Set([...actual.keys()].filter((address) => actual[address] !== other[address]));
    byKey.set(key, words);
  }
  return words;
}
