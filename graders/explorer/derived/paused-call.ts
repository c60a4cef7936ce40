// The call that a stall keeps waiting.
import { actsOnValue } from "../../sync/step";
import { oneOf } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";

export interface PausedCall {
  thread: number;
  /** The values that the call has read, by address. */
  seen: Map<number, number>;
}

/** Gives an idle thread a random call, and keeps it from moving with the others. */
export function choosePausedCall(callers: Callers, methods?: string[], mayWait = false): PausedCall | undefined {
  const { simulation, random, idle } = callers;
  const thread = oneOf(random, idle);
  const call = idle.length > 1 ? callers.draw(thread, random(4) === 0 || mayWait, methods) : undefined;
  if (!call) return undefined;
  simulation.give(thread, call);
  callers.paused.push(thread);
  return { thread, seen: new Map() };
}

/** Takes one step, and says whether the call can take another. */
export function advance({ simulation }: Callers, { thread, seen }: PausedCall): boolean {
  const { step } = simulation.execution.next(thread);
  const { memory } = simulation.execution;
  const [value, changes] = [memory.get(step.address), simulation.execution.changes];
  const event = simulation.turn(thread, 1);
  // The call relies on what it has read, also in a read-modify-write, but not on a word that it has only written.
  if (step.kind.access && (actsOnValue(step) || simulation.execution.changes === changes))
    seen.set(step.address, value);
  return event === "stepped";
}
