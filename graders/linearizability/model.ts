import type { Call } from "../problem/scenario";

/** A specification as the checkers see it: states and results are text, and equal when their texts are. */
export interface Model {
  initial: string;
  /** Every way in which the call can take effect, and none while it must wait. No `result` means that any will do. */
  apply(state: string, call: Call): { state: string; result?: string }[];
  /** How many items the state holds. */
  items(state: string): number;
}
