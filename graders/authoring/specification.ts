/** A sequential model made of pure functions. Its states must survive `JSON.stringify`. */
export interface Specification<State> {
  initial(size: number): State;
  items(state: State): number;
  operations: Record<string, Operation<State>>;
}

interface Operation<State> {
  /** What traces call a thread that makes only this call. */
  role: string;
  /** Every way in which the call can take effect, and none while it must wait. With no `result`, any will do. */
  apply(state: State, ...args: number[]): { state: State; result?: unknown }[];
}
