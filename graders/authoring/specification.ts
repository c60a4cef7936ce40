import type { Usage } from "./usage";

/**
 * What the class would do if calls never overlapped, written as pure functions. A state must be plain data that
 * survives `JSON.stringify`.
 */
export interface Specification<State> {
  /** The state of a new object. `size` is the constructor's argument. */
  initial(size: number): State;
  /** The class's methods, by name. */
  operations: Record<string, Operation<State>>;
  /** The later phases of operations that take effect in more than one step. An outcome names its phase in `next`. */
  phases?: Record<string, Transition<State>>;
  /** How many items the state holds. The rule against leaks needs this. */
  items?(state: State): number;
  /** Says why a call had to wait in this state. It completes "it should have waited, since ...", in the past tense. */
  describe?(state: State): string;
}

/**
 * A specification that several problems share, with a usage that suits it. That usage applies only if a problem gives
 * it as its own `usage`.
 */
export type SharedSpecification<State> = Specification<State> & { usage: Usage<State> };

/** Lists every way in which a call can take effect at one instant. An empty list means that the call must wait. */
type Transition<State> = (state: State, ...args: number[]) => Outcome<State>[];

interface Outcome<State> {
  /** The state after the call has taken effect. */
  state: State;
  /** What the call returns. If this is left out, any result is accepted. */
  result?: unknown;
  /** Says that the call is not over: this phase must also take effect, with these arguments, before it returns. */
  next?: [phase: string, ...args: number[]];
}

interface Operation<State> {
  /** The label, such as "producer", that traces give to a thread that calls only this operation. */
  role?: string;
  /**
   * The operation that this one ends, as `unlock` ends `lock`. A thread may call this one only to end a call of its
   * own.
   */
  ends?: string;
  /** Lists the call's possible outcomes in a state. Its parameters after the state are the method's arguments. */
  apply: Transition<State>;
}

/** Copies a specification with other names for its operations. `names` maps each old name to its new one. */
export function renamed<State>(
  specification: Specification<State>,
  names: Record<string, string>,
): Specification<State> {
  const operations = Object.entries(specification.operations).map(([name, operation]) => [
    names[name] ?? name,
    { ...operation, ends: operation.ends && (names[operation.ends] ?? operation.ends) },
  ]);
  return { ...specification, operations: Object.fromEntries(operations) };
}
