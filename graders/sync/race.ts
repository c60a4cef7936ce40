// Decides when two threads' next steps conflict. It compares the bytes that they touch, as JavaScript's memory model
// does.
import { WHOLE_WORD } from "./arrays/elements";
import type { Memory, Names, Step, StepKind } from "./step";

export interface NextStep {
  thread: number;
  step: Step;
}

const bytesOf = ({ access }: StepKind): number => access?.bytes ?? WHOLE_WORD;

/**
 * Whether the steps touch some of the same memory, or the same primitive. A step at address 0 touches nothing shared.
 */
export function overlap(one: Step, other: Step): boolean {
  const gap = other.address - one.address;
  if (gap === 0) return one.address !== 0 && (bytesOf(one.kind) & bytesOf(other.kind)) !== 0;
  // Only a 64-bit atomic reaches into the next word, and it covers the whole of that word.
  return gap === 1 ? bytesOf(one.kind) > WHOLE_WORD : gap === -1 && bytesOf(other.kind) > WHOLE_WORD;
}

/** What a sentence calls the memory that a step touches. */
export function placeOf(step: Step, names: Names): string {
  return step.kind.access?.place?.(step, names) ?? names.address(step.address);
}

/** Whether the kind is plain or is not exactly one word wide. Every race has such a step on at least one side. */
export function canRace(kind: StepKind): boolean {
  return kind.access?.plain === true || bytesOf(kind) !== WHOLE_WORD;
}

export const wordsTouchedBy = (kind: StepKind): number => (bytesOf(kind) > WHOLE_WORD ? 2 : 1);

/**
 * Whether two accesses that overlap are a data race if one of them writes. Atomics are safe from each other only on
 * exactly the same bytes. They are aligned, so two of one width that overlap are on the same bytes.
 */
export function isRacyPair(one: StepKind, other: StepKind): boolean {
  return one.access?.plain === true || other.access?.plain === true || bytesOf(one) !== bytesOf(other);
}

/** Whether two steps that overlap are a data race. */
export function isRace(memory: Memory, one: NextStep, other: NextStep): boolean {
  const [a, b] = [one.step.kind.access, other.step.kind.access];
  if (!a || !b || !isRacyPair(one.step.kind, other.step.kind)) return false;
  return a.writes(memory, one.thread, one.step) || b.writes(memory, other.thread, other.step);
}
