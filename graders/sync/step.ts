// A step is one indivisible action on shared state. Each kind says once what it means to the explorer (`model`),
// how a real thread takes it (`real`) and how a trace shows it (`describe`).

export const MAX_THREADS = 8;

/**
 * The model keeps its own bookkeeping in the words below `FIRST_ADDRESS`. This first word has a bit for each thread
 * that holds a link from `loadLinked`.
 */
export const LINKED_THREADS = 0;
/** This word holds the address that the thread has a link to, or 0. */
export const linkOf = (thread: number): number => 1 + thread;
/** This word holds the address on which the thread sleeps in `Atomics.wait`, or 0. */
export const sleepOf = (thread: number): number => 1 + MAX_THREADS + thread;
/** This word holds the thread's position in the queue of sleepers on that address. */
export const rankOf = (thread: number): number => 1 + 2 * MAX_THREADS + thread;
/** This word counts the seeded values that `Math.random` has drawn. */
export const DRAWS = 1 + 3 * MAX_THREADS;
export const FIRST_ADDRESS = DRAWS + 1;

/**
 * Two special results of `model`, which no 32-bit word can hold. `BLOCKED` means that the step cannot be taken now, and
 * `MISUSED` that it breaks the primitive's rules.
 */
export const BLOCKED = 2 ** 32;
export const MISUSED = 2 ** 32 + 1;

/**
 * The result of a step. A 64-bit value is a string of its digits and an `n`, because results travel as JSON and are
 * compared with `===`.
 */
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
  /** `a` and `b` are the operands. Each kind of step says what they mean. */
  a: number;
  b: number;
  /** Operands that do not fit `a` and `b`, as text. */
  wide?: string;
}

/** The stretch of shared memory that a typed array or a DataView lies over. */
export interface Span {
  /** The view's class, such as "Uint8Array" or "DataView". */
  className: string;
  /** The address of the view's first byte. A byte's address is four times its word's, plus its offset in the word. */
  start: number;
  /** The length in elements, or in bytes for a DataView. */
  length: number;
}

/** One allocation: an array or the state of a primitive. */
export interface Region {
  type: "array" | "mutex" | "condition" | "semaphore" | "pool";
  base: number;
  length: number;
  /** The student's arrays and DataViews over the region, under the names of the fields that hold them. */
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

/** What a kind's `real` may ask of the thread that runs it. */
export interface RealThread {
  readonly id: number;
  /** `Atomics.wait`, in a form that the stress tester can see and interrupt. */
  sleep(address: number, expected: number | bigint, timeout: number): "ok" | "not-equal" | "timed-out";
  /** Whether this wait on a condition should wake at once with no signal. In a run with pauses, some do. */
  wakesSpuriously(): boolean;
  /** Draws a seeded whole number. */
  random(below: number): number;
  /** Takes a step of another kind. */
  take(kind: StepKind, address: number): Result;
}

/** What a cost rule can forbid. */
export type Cost = "lock" | "wait" | "read-modify-write";

/** Gives the student's names for memory and threads, for use in traces and messages. */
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
  /** Describes the access, for a step that touches an array. Only such steps can race. */
  access?: {
    /** Whether the access is made without Atomics. */
    plain: boolean;
    /** Whether the step touches exactly one word, as a signed 32-bit integer. The default is true. */
    isWord?: boolean;
    /**
     * A bit for each byte that the step touches, counting from the start of its word. The default is the whole word.
     */
    bytes?: number;
    /** What a sentence calls that memory, where it is not an Int32Array's element. */
    place?(step: Step, names: Names): string;
    /**
     * Writes what the memory must have held for the step to give `result`. By default the word held the result itself.
     */
    inferMemory?(memory: Memory, step: Step, result: Result): void;
    writes(memory: Memory, thread: number, step: Step): boolean;
  };
  /** True when the step only copies and compares its operands and the word, and never computes with them. */
  movesData?: boolean;
  /** True when `model` has an outcome for each `choice` from 0 up to the first that is `BLOCKED`. */
  branches?: boolean;
  /**
   * This is set when those outcomes are only samples of a range. A thread that is left to run on its own then takes
   * this choice, which draws a seeded value from the whole range.
   */
  seededChoice?: number;
  /** Applies the step and gives its result. `BLOCKED` and `MISUSED` leave memory as it was. */
  model(memory: Memory, thread: number, step: Step, choice: number): Result;
  /** True when taking the step now would put the thread to sleep. */
  wouldSleep?(memory: Memory, step: Step): boolean;
  /** True when taking the step now would be a wake-up that nobody sent. */
  spurious?(memory: Memory, thread: number, step: Step): boolean;
  /** Takes the step on real memory. If this is left out, a real thread runs `model` under a lock, so a step that can block must have it. */
  real?(words: Int32Array, index: number, step: Step, thread: RealThread): Result;
  describe(step: Step, result: Result, names: Names): string;
  /** Completes "In this run, the consumer's wait on line 12 ...", for a result that a student may not think possible. */
  explainResult?(result: Result): string | undefined;
  /** Completes "the consumer ...", for a step that is `BLOCKED`. */
  waiting?(step: Step, names: Names, memory: Memory, thread: number): string;
  /** Completes "line 12 ...", for a step that is `MISUSED`. */
  misuse?(step: Step, names: Names): string;
}

/** Gives every kind the same fields in the same order. V8 reads a field much more slowly from objects of many shapes. */
export function stepKind(kind: StepKind): StepKind {
  return {
    name: kind.name,
    spelling: kind.spelling,
    cost: kind.cost,
    access: kind.access,
    movesData: kind.movesData,
    branches: kind.branches,
    seededChoice: kind.seededChoice,
    model: kind.model,
    wouldSleep: kind.wouldSleep,
    spurious: kind.spurious,
    real: kind.real,
    describe: kind.describe,
    explainResult: kind.explainResult,
    waiting: kind.waiting,
    misuse: kind.misuse,
  };
}

/** How a sentence names a step, as in "Atomics.add" or "lock()". */
export const spellingOf = ({ kind }: Step): string => kind.spelling ?? `${kind.name}()`;

/** Whether an access to memory does more than read or write: it is a read-modify-write, or a wait on the word's value. */
export const actsOnValue = ({ kind }: Step): boolean => kind.cost !== undefined;
