/**
 * How a class may be used. The grader derives its cases from the usage and never goes outside it, so whatever the
 * statement promises about callers belongs here. An empty usage lets up to eight threads make any calls, with any
 * 32-bit integers as arguments.
 */
export interface Usage<State = unknown> {
  /** The range of the constructor's argument. It can be left out if `sizeName` is `threads` or is absent. */
  sizes?: [least: number, most: number];
  /** The sizes at which every mix of calls is searched. The default is the two smallest. */
  mixSizes?: number[];
  /** The most threads that use one object. The default is eight. */
  threads?: number;
  /**
   * Limits on the calls of each operation, by its name. If the specification says that one operation `ends` another, as
   * `unlock` ends `lock`, then it is the only call that a thread makes after that other one.
   */
  calls?: Record<string, CallUsage<State>>;
}

interface CallUsage<State> {
  /** The numbers of the threads that may make the call. By default all may. */
  by?: number[];
  /** The kind of each argument. By default each is an `item`. */
  args?: Argument[];
  /** What the caller promises: the call is made only when this predicate holds. */
  when?: Predicate<State>;
}

export type Argument =
  /** An `item` is any 32-bit integer that the object stores and hands back, but never bases a decision on. */
  | { is: "item" }
  /** An `index` is a number from 0 to one less than the size. */
  | { is: "index" }
  /** A `key` is compared with other keys, and an `amount` is a quantity that is counted. Each lies in its range. */
  | { is: "key" | "amount"; least: number; most: number };

/**
 * A condition on a call. After overlapping calls the specification may be in any of several states, and the predicate
 * counts as true only if it holds in each of them.
 */
export type Predicate<State> = (situation: Situation<State>) => boolean;

/** What a predicate is given. */
export interface Situation<State> {
  /** The constructor's argument. */
  size: number;
  /** The specification's state, before `call` has taken effect. */
  state: State;
  /** The call that the predicate is asked about. */
  call: ThreadCall;
  /** The other threads' calls that are running, or that have returned but are not yet ended, such as a held `lock`. */
  others: ThreadCall[];
}

export interface ThreadCall {
  thread: number;
  method: string;
  args: number[];
  /** In an `apart` rule, this is 1 for the thread's first call of the method, 2 for its second, and so on. */
  nth?: number;
}

/**
 * A predicate for a call that adds an item to a structure on a node pool: it holds if the pool is sure to have a node
 * left. It allows one node for each item, one for each other running call, and one spare, such as a dummy.
 */
export function poolHasRoom({ size, state, others }: Situation<number[]>): boolean {
  return state.length + others.length < size - 1;
}
