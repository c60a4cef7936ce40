// What the stress tester and its worker threads share: the plan of a workload, and the layout of the logs and of the
// control block through which they communicate.
import type { Workload } from "../authoring/declaration";
import type { Fault } from "../realm/submission";
import type { StagedCall } from "../scenario/scenario";
import type { Region } from "../sync/step";

export interface Plan {
  workload: Workload;
  size: number;
  regions: Region[];
  /** Each thread's calls. In a flow that is the one call that the thread repeats. */
  calls: StagedCall[][];
  /** In a flow, how many items may be inside at once. */
  room: number;
  /** In a flow, whether the queue is on a node pool. Its calls never block, so the producers are held to `room`. */
  holdBack: boolean;
  /**
   * Whether the program may use `loadLinked`. That works only if every write goes through the model, which breaks
   * links.
   */
  linked: boolean;
  /** Whether this is a benchmark: the threads repeat their calls until they are stopped, and only count them. */
  isBenchmark?: boolean;
  /** In a benchmark whose threads either put or take, the method that puts. Its callers are held to `room`. */
  put?: string;
}

export const sharedWords = (words: number): Int32Array<SharedArrayBuffer> =>
  new Int32Array(new SharedArrayBuffer(4 * words));

/** A moment at which a pool had no node to give. */
export interface Shortage {
  /** The pool's address. */
  pool: number;
  line: number;
  tick: number;
}

/** What a thread reports when it has finished, in addition to its log. */
export interface ThreadReport {
  /** How many records the log holds. */
  records: number;
  /** The printed form of each result that was not a 32-bit integer. */
  texts: string[];
  /** The most ticks that a call took. */
  longest: number;
  fault?: Fault;
  /** The first time that this thread found a pool empty, for each object that was constructed. */
  shortages: Shortage[];
}

/**
 * The offsets within a record of a thread's log, which has one record for each call. `START` and `END` are the ticks at
 * which the call began and returned, with 0 if it never did. `TAG` counts the thread's calls, or in a flow is the
 * number of the item put. `RESULT` is the integer itself, or an index into `texts` if `IS_TEXT` is set.
 */
export const [START, END, TAG, RESULT, IS_TEXT, RECORD_WORDS] = [0, 1, 2, 3, 4, 5];

/**
 * The words of the control block, which the submission cannot reach. They are 16 words apart, so that each has its own
 * cache line. The words below 32 hold the model's own bookkeeping (see `sync/step.ts`).
 *
 * `STOP` is set to end the workload. `GUARD` is the lock under which a real thread runs a step's model. `ARRIVALS`
 * counts arrivals at barriers, and `CLOCK` ticks at each call and each return. In a flow, `PUTTING` and `TAKING` count
 * the puts and takes that threads have claimed, and `PUT` and `TAKEN` those that are done.
 */
export const [STOP, GUARD, ARRIVALS, CLOCK, PUTTING, PUT, TAKING, TAKEN] = [32, 48, 64, 80, 96, 112, 128, 144];
/** From word 160 on, each thread has 16 words of its own. This gives the function that locates one of them. */
const perThread = (offset: number) => (thread: number) => 160 + 16 * thread + offset;
/** This word counts the thread's calls that have returned. */
export const progressOf = perThread(0);
/** This word counts the work that the thread has done, whether or not the work leads anywhere. */
export const effortOf = perThread(1);
/** This word holds the address on which the thread sleeps with no time-out, or `AT_BARRIER`, or 0 if neither. */
export const asleepOn = perThread(2);
export const finishedOf = perThread(3);
export const lineOf = perThread(4);
export const CONTROL_WORDS = perThread(0)(8);
export const AT_BARRIER = -1;

/**
 * Spreads a flow's items over all 32-bit integers, starting with 0. `indexOf` undoes it, because the two factors are
 * each other's inverse modulo 2 ** 32.
 */
export const itemAt = (index: number): number => Math.imul(index, 0x9e3779b1);
export const indexOf = (item: number): number => Math.imul(item, 0x0e8b2f51);
