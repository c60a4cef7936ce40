// What an `Execution` and its `Executor` in the submission's realm agree on. A turn is some steps of one thread, within
// one call.
import type { Cost, Result } from "../../sync/step";
import type { Output, StepText } from "./protocol";

/** Why a turn ended. After the first four, the thread stands before a step that it has not taken. */
export const Stop = { LIMIT: 0, BLOCKED: 1, SPINNING: 2, WATCHED: 3, RETURNED: 4, MISUSED: 5, FAULT: 6 } as const;
export type Stop = (typeof Stop)[keyof typeof Stop];

/** Bits that say how a turn is taken. */
export const Mode = {
  /** Keeps a log of its steps. */
  LOGGED: 1,
  /**
   * The thread runs as if alone: it has no spurious wake-ups, long delays count as spinning, and `choice` is only a
   * preference.
   */
  ALONE: 2,
  /** Stops before a step that would put the thread to sleep. */
  STAYS_AWAKE: 4,
  /** Stops as soon as the thread seems to be going round a loop. */
  STOPS_AT_SPIN: 8,
  /**
   * Counts only the first pass through each statement towards the limit, so that a long loop counts as one iteration.
   */
  BY_STATEMENT: 16,
  /** Ends with the first step that changes memory. */
  TO_A_CHANGE: 32,
  // The remaining modes stop with `WATCHED`, before a step that may break a rule or that is worth pausing at.
  /** The step races with the next step of another thread. */
  RACES: 64,
  /** The step touches what the next step of another thread touches. */
  SHARING: 128,
  /** The step's statement has hardly ever run. */
  RARE: 256,
} as const;

/** Further modes, which stop before a step that has this cost. */
export const COST_MODES: Record<Cost, number> = { lock: 512, wait: 1024, "read-modify-write": 2048 };

export const ANY_COST = COST_MODES.lock | COST_MODES.wait | COST_MODES["read-modify-write"];
/** All the modes that stop with `WATCHED`. */
export const ANY_WATCH = Mode.RACES | Mode.SHARING | Mode.RARE | ANY_COST;

export interface LoggedStep extends StepText {
  result: Result;
  /** How many times the word at its address had changed, before the step and after it. */
  versions: [number, number];
  /** Printed after it. */
  output: Output[];
}
