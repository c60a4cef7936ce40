import type { Call } from "../scenario/scenario";

interface Outcome {
  state: string;
  /** If it is left out, any result will do. */
  result?: string;
  /** The phase that must still take effect before the call returns. */
  next?: Call;
}

/** It belongs to the problem's realm, and nothing but the model may look inside it. */
export type ParsedState = unknown;

export interface Completion {
  state: ParsedState;
  /** If it is left out, any result will do. */
  result: string | undefined;
}

/** A specification as the checkers see it: states and results are text, and equal when their texts are. */
export interface Model {
  initial: string;
  /** Every way in which the call can take effect, and none while it must wait. */
  apply(state: string, call: Call, thread: number): Outcome[];
  /** Why a call must wait in this state, or nothing. */
  describe(state: string): string;

  // A long run cannot afford to print every state, so the rest work on the specification's own objects.
  parse(state: string): ParsedState;
  print(state: ParsedState): string;
  /** Every way in which the call can take all its phases with no other call between them. */
  complete(state: ParsedState, call: Call, thread: number): ArrayLike<Completion>;
  /** How many items the state holds. */
  items(state: ParsedState): number;
}
