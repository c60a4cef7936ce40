import type { Execution, TurnResult } from "./execution";

/** Mostly short turns, which find races, and a few that are long enough to outlast a back-off. */
const TURN_LENGTHS = [1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 40, 300];

/** Gives threads random turns until a call returns or fails. Some thread must have a call to make. */
export function takeRandomTurns(execution: Execution, random: (below: number) => number, turns: number): TurnResult {
  for (let turn = 0; turn < turns; turn++) {
    const threads = execution.activeThreads;
    const thread = threads[random(threads.length)] as number;
    const event = execution.alone(thread, TURN_LENGTHS[random(TURN_LENGTHS.length)] as number);
    if (event === "returned" || event === "failed") return event;
  }
  return "stepped";
}
