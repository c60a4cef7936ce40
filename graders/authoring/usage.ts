/**
 * How a class may be used. The grader derives its cases from this and never goes outside it, so whatever a caller
 * promises belongs here. An empty usage lets up to eight threads make any calls, on any 32-bit integers.
 */
export interface Usage<State = unknown> {
  /** The least and the most that the constructor is given. A size that counts `threads` needs no range. */
  sizes?: [least: number, most: number];
  /** The sizes at which every mix of calls is searched. By default the two smallest. */
  mixSizes?: number[];
  /** The most threads that use one object. By default eight. */
  threads?: number;
  /** By operation. One that has an `ends` in the specification is the only call that may follow the one it ends. */
  calls?: Record<string, CallUsage<State>>;
}

interface CallUsage<State> {
  /** The threads that may make the call, by number. By default all. */
  by?: number[];
  /** By default each argument is an `item`. */
  args?: Argument[];
  /** The caller's promise: the call is made only when this holds. */
  when?: Predicate<State>;
}

export type Argument =
  /** Any 32-bit integer that is stored and handed back, and decides nothing. */
  | { is: "item" }
  /** A number from 0 to one less than the size. */
  | { is: "index" }
  /** A `key` is compared with other keys, and an `amount` is counted. */
  | { is: "key" | "amount"; least: number; most: number };

/** Calls that overlap leave the specification in one of several states, and a predicate must hold in each. */
export type Predicate<State> = (situation: Situation<State>) => boolean;

export interface Situation<State> {
  /** The constructor's argument. */
  size: number;
  /** The specification's state, before `call` has taken effect. */
  state: State;
  call: ThreadCall;
  /** The other threads' calls that are running, or that have returned and are yet to be ended, as a `lock` is. */
  others: ThreadCall[];
}

export interface ThreadCall {
  thread: number;
  method: string;
  args: number[];
  /** For an `apart` rule: 1 for the thread's first call of this method, 2 for its second, and so on. */
  nth?: number;
}

/** For a structure on a pool with one node to spare. Every running call is allowed a node of its own. */
export function poolHasRoom({ size, state, others }: Situation<number[]>): boolean {
  return state.length + others.length < size - 1;
}
