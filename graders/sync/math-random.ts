// Math.random. A schedule must replay exactly, so the explorer makes the value one of the schedule's choices, and real
// threads draw seeded values. A step's result is a whole number below RANGE.

import { current } from "./machine";
import { BLOCKED, DRAWS, type Memory, stepKind } from "./step";

const RANGE = 2 ** 31;
/** The values that a search tries, as choices 0 to 2: the least, the middle and the greatest. */
const SAMPLES = [0, RANGE / 2, RANGE - 1];
/** The choice that draws a seeded value instead. It is the highest choice that a schedule can hold. */
const SEEDED_CHOICE = 7;

/** Draws a seeded value, which is a hash of the thread's number and of how many values the run has drawn. */
function draw(memory: Memory, thread: number): number {
  const count = (memory.get(DRAWS) + 1) | 0;
  memory.set(DRAWS, count);
  let mixed = Math.imul(count, 0x9e3779b1) + Math.imul(thread, 0x7f4a7c15);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 1;
}

export const RANDOM = stepKind({
  name: "random",
  spelling: "Math.random()",
  branches: true,
  seededChoice: SEEDED_CHOICE,
  model: (memory, thread, _, choice) =>
    choice === SEEDED_CHOICE ? draw(memory, thread) : (SAMPLES[choice] ?? BLOCKED),
  real: (_, __, ___, thread) => thread.random(RANGE),
  describe: (_, result) => `Math.random() -> ${Number((Number(result) / RANGE).toFixed(10))}`,
});

/**
 * A constructor runs outside any schedule, so it always draws seeded values. They differ from thread to thread, as they
 * must if they serve as a seed or an identifier.
 */
const RANDOM_AT_START = stepKind({ name: "randomAtStart", model: draw, real: RANDOM.real, describe: RANDOM.describe });

export function random(): number {
  const { machine } = current;
  return (machine.step(machine.constructing ? RANDOM_AT_START : RANDOM, 0, 0, 0) as number) / RANGE;
}
