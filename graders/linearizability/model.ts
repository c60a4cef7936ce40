import type { Call } from "../problem/scenario";

interface Outcome {
  state: string;
  /** If it is left out, any result will do. */
  result?: string;
  /** The phase that must still take effect before the call returns. */
  next?: Call;
}

/** A specification as the checkers see it: states and results are text, and equal when their texts are. */
export interface Model {
  initial: string;
  /** Every way in which the call can take effect, and none while it must wait. */
  apply(state: string, call: Call, thread: number): Outcome[];
  /** How many items the state holds. */
  items(state: string): number;
  /** Why a call must wait in this state, or nothing. */
  describe(state: string): string;
}
