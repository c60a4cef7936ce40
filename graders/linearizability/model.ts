import type { Call } from "../scenario/scenario";

interface Outcome {
  state: string;
  /** What the call must return. If this is left out, any result is accepted. */
  result?: string;
  /** The phase that must still take effect before the call returns. */
  next?: Call;
}

/**
 * A state as the specification's own object. It belongs to the problem's realm, so only the model may look inside it.
 */
export type ParsedState = unknown;

/** The outcome of a call that has gone through all of its phases. */
export interface Completion {
  state: ParsedState;
  /** What the call must return. If this is left out, any result is accepted. */
  result: string | undefined;
}

/** A specification as the checkers see it: states and results are text, and equal when their texts are. */
export interface Model {
  initial: string;
  /** Lists every way in which the call can take effect. The list is empty while the call must wait. */
  apply(state: string, call: Call, thread: number): Outcome[];
  /** Whether the specification has so far asked which thread calls. Until then, what it said holds for every thread. */
  readsCaller(): boolean;
  /** Says why a call must wait in this state. The text is empty if the specification does not say. */
  describe(state: string): string;

  // A long run cannot afford to turn every state into text, so the methods below work on parsed states.
  parse(state: string): ParsedState;
  print(state: ParsedState): string;
  /** Lists every way in which the call can go through all its phases with no other call between them. */
  complete(state: ParsedState, call: Call, thread: number): ArrayLike<Completion>;
  /** How many items the state holds. */
  items(state: ParsedState): number;
}
