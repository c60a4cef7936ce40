import type { Usage } from "./usage";

/** A sequential model made of pure functions. Its states must survive `JSON.stringify`. */
export interface Specification<State> {
  initial(size: number): State;
  operations: Record<string, Operation<State>>;
  /** The later phases of operations, which an outcome names in `next`. */
  phases?: Record<string, Transition<State>>;
  /** How many items the state holds, for the rule against leaks. */
  items?(state: State): number;
  /** Completes "it should have waited, since ...", so it is in the past tense. */
  describe?(state: State): string;
}

/** A specification that several problems share. Its usage applies only to a problem that names it as its own. */
export type SharedSpecification<State> = Specification<State> & { usage: Usage<State> };

/** Every way in which a call can take effect at one instant, and none while it must wait. */
type Transition<State> = (state: State, ...args: number[]) => Outcome<State>[];

interface Outcome<State> {
  state: State;
  /** If it is left out, any result will do. */
  result?: unknown;
  /** The call is not over: this phase must take effect too, with these arguments. */
  next?: [phase: string, ...args: number[]];
}

interface Operation<State> {
  /** What traces call a thread that makes only this call. */
  role?: string;
  /** A thread may make this call only to end a call of its own to that operation, as `unlock` ends `lock`. */
  ends?: string;
  apply: Transition<State>;
}

/** The same specification with other names for its operations. */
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
