// What the stress tester and its threads agree on.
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
  /** For a flow: how many items may be inside at once, and whether producers must be held back to that. */
  room: number;
  holdBack: boolean;
  /** Whether the program may use load-linked, which works only if every write is seen. */
  linked: boolean;
  /** Whether the threads repeat their calls until they are stopped, and only count them. */
  isTimed?: boolean;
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

/** What a thread reports, beside its log. */
export interface Account {
  /** How many records the log holds. */
  records: number;
  /** The results that were not 32-bit integers. */
  texts: string[];
  /** The most ticks that a call took. */
  longest: number;
  fault?: Fault;
  /** The first on each object. */
  shortages: Shortage[];
}

/**
 * A log has a record for each call: the ticks at which it began and returned (0 if it never did), a tag, and the result
 * as an integer or as an index into `texts`. The tag counts the thread's calls, or in a flow numbers the item put.
 */
export const [START, END, TAG, RESULT, IS_TEXT, RECORD_WORDS] = [0, 1, 2, 3, 4, 5];

/** Words of the control block, which the submission cannot reach. Those below 32 belong to the model. */
export const [STOP, GUARD, ARRIVALS, CLOCK, PUTTING, PUT, TAKING, TAKEN] = [32, 48, 64, 80, 96, 112, 128, 144];
const perThread = (offset: number) => (thread: number) => 160 + 16 * thread + offset;
/** Counts returned calls. */
export const progressOf = perThread(0);
/** Counts work done, whether or not it leads anywhere. */
export const effortOf = perThread(1);
/** The address on which the thread sleeps with no time-out, or `AT_BARRIER`, or 0. */
export const asleepOn = perThread(2);
export const finishedOf = perThread(3);
export const lineOf = perThread(4);
export const CONTROL_WORDS = perThread(0)(8);
export const AT_BARRIER = -1;

/** A flow's items are spread over all 32-bit integers, starting with 0. The factors are each other's inverse. */
export const itemAt = (index: number): number => Math.imul(index, 0x9e3779b1);
export const indexOf = (item: number): number => Math.imul(item, 0x0e8b2f51);
