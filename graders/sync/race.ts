// When two threads' next steps conflict.
import type { Memory, Names, Step, StepKind } from "./step";

export interface NextStep {
  thread: number;
  step: Step;
}

/** Whether the steps touch some of the same memory, or the same primitive. Address 0 is nothing shared. */
export function overlap(one: Step, other: Step): boolean {
  return one.address === other.address && one.address !== 0;
}

/** What a sentence calls the memory that a step touches. */
export function placeOf({ address }: Step, names: Names): string {
  return names.address(address);
}

/** Every race has a step of such a kind on at least one side. */
export function canRace({ access }: StepKind): boolean {
  return access?.plain === true;
}

/** Whether two steps that overlap are a data race. */
export function isRace(memory: Memory, one: NextStep, other: NextStep): boolean {
  const [a, b] = [one.step.kind.access, other.step.kind.access];
  if (!a || !b || !(a.plain || b.plain)) return false;
  return a.writes(memory, one.thread, one.step) || b.writes(memory, other.thread, other.step);
}
