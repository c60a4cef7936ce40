// A step is one indivisible action on shared state. Each kind says once what it means to the explorer (`model`),
// how a real thread takes it (`real`) and how a trace shows it (`describe`).

export const MAX_THREADS = 8;

/** The model keeps its own bookkeeping below `FIRST_ADDRESS`: one word, three for each thread, and one more. */
export const LINKED_THREADS = 0;
export const linkOf = (thread: number): number => 1 + thread;
export const sleepOf = (thread: number): number => 1 + MAX_THREADS + thread;
export const rankOf = (thread: number): number => 1 + 2 * MAX_THREADS + thread;
/** Counts the seeded values that `Math.random` has drawn. */
export const DRAWS = 1 + 3 * MAX_THREADS;
export const FIRST_ADDRESS = DRAWS + 1;

/** Results of `model` that no 32-bit word can hold. */
export const BLOCKED = 2 ** 32;
export const MISUSED = 2 ** 32 + 1;

/** What a step gives. A 64-bit value is its digits and an `n`, since results travel as JSON and are compared by `===`. */
export type Result = number | string;

export interface Memory {
  get(address: number): number;
  set(address: number, value: number): void;
}

export function memoryOver(words: Map<number, number>): Memory {
  return { get: (address) => words.get(address) ?? 0, set: (address, value) => void words.set(address, value) };
}

export interface Step {
  kind: StepKind;
  address: number;
  a: number;
  b: number;
  /** Operands that do not fit `a` and `b`, as text. */
  wide?: string;
}

/** The stretch of shared memory that a typed array or a DataView lies over. */
export interface Span {
  /** "Uint8Array", "DataView". */
  className: string;
  /** The address of its first byte. That of a word's first byte is four times the word's. */
  start: number;
  /** In elements, or for a DataView in bytes. */
  length: number;
}

/** One allocation: an array or the state of a primitive. */
export interface Region {
  type: "array" | "mutex" | "condition" | "semaphore" | "pool";
  base: number;
  length: number;
  /** The student's arrays and DataViews over it, under the names of the fields that hold them. */
  views?: (Span & { name: string })[];
}

/** The index of the region that holds `address`. Regions are in the order of their addresses. */
export function regionIndex(regions: readonly Region[], address: number): number {
  let low = 0;
  for (let high = regions.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if ((regions[middle] as Region).base <= address) low = middle;
    else high = middle;
  }
  return low;
}

export interface RealThread {
  readonly id: number;
  /** `Atomics.wait`, in a form that the stress tester can see and interrupt. */
  sleep(address: number, expected: number | bigint, timeout: number): "ok" | "not-equal" | "timed-out";
  /** Whether to wake at once with no signal. Now and then it is so, in a run with pauses. */
  stirs(): boolean;
  /** Draws a seeded whole number. */
  random(below: number): number;
  /** Takes a step of another kind. */
  take(kind: StepKind, address: number): Result;
}

/** What a cost rule can forbid. */
export type Cost = "lock" | "wait" | "read-modify-write";

export interface Names {
  address(address: number): string;
  /** Names `bytes` bytes from the byte at `start`, which were reached through a view of this class. */
  element(start: number, bytes: number, className: string): string;
  thread(thread: number): string;
}

export interface StepKind {
  name: string;
  /** What a sentence calls the step, where that is not a method of the same name: "Atomics.add", "plain read". */
  spelling?: string;
  cost?: Cost;
  /** Set on steps that touch an array, which are the only ones that can race. */
  access?: {
    plain: boolean;
    /** False unless it touches exactly one word, as a signed 32-bit integer. */
    isWord?: boolean;
    /** A bit for each byte that it touches, counting from the first of its word. By default it touches that word. */
    bytes?: number;
    /** What a sentence calls that memory, where it is not an Int32Array's element. */
    place?(step: Step, names: Names): string;
    /** Writes what that memory must have held for the step to give `result`, where that is not the word itself. */
    recall?(memory: Memory, step: Step, result: Result): void;
    writes(memory: Memory, thread: number, step: Step): boolean;
  };
  /** True when the step only copies and compares its operands and the word, and never computes with them. */
  movesData?: boolean;
  /** True when `model` has an outcome for each `choice` from 0 up to the first that is `BLOCKED`. */
  branches?: boolean;
  /**
   * Set when those outcomes are only samples of a range. A thread that is left to run then takes this choice, which
   * draws a seeded value from the whole range.
   */
  seededChoice?: number;
  /** Applies the step and gives its result. `BLOCKED` and `MISUSED` leave memory as it was. */
  model(memory: Memory, thread: number, step: Step, choice: number): Result;
  /** True when taking the step now would put the thread to sleep. */
  wouldSleep?(memory: Memory, step: Step): boolean;
  /** True when taking the step now would be a wake-up that nobody sent. */
  spurious?(memory: Memory, thread: number, step: Step): boolean;
  /** Where it is left out, a real thread runs `model` under a lock. */
  real?(words: Int32Array, index: number, step: Step, thread: RealThread): Result;
  describe(step: Step, result: Result, names: Names): string;
  /** Completes "In this run, the consumer's wait on line 12 ...", for a result that a student may not think possible. */
  surprise?(result: Result): string | undefined;
  /** Completes "the consumer ...", for a step that is `BLOCKED`. */
  waiting?(step: Step, names: Names, memory: Memory, thread: number): string;
  /** Completes "line 12 ...", for a step that is `MISUSED`. */
  misuse?(step: Step, names: Names): string;
}

/** How a sentence names a step, as in "Atomics.add" or "lock()". */
export const spellingOf = ({ kind }: Step): string => kind.spelling ?? `${kind.name}()`;
