// What the stress tester and its threads agree on.
import type { Workload } from "../problem/definition";
import type { StagedCall } from "../problem/scenario";
import type { Fault } from "../realm/submission";
import type { Region } from "../sync/step";

export interface Plan {
  workload: Workload;
  size: number;
  regions: Region[];
  threads: number;
  /** For rounds, each thread's calls. */
  calls: StagedCall[][];
  /** For a flow: how many items may be inside at once, and whether the producer must be held back to that. */
  room: number;
  holdBack: boolean;
  /** Whether the program may use load-linked, which works only if every write is seen. */
  linked: boolean;
}

/** One call of one round. The times are ticks of a shared counter, and a call that never returned has no end. */
interface Recorded {
  round: number;
  index: number;
  start: number;
  end?: number;
  result?: string;
}

export interface Account {
  history: Recorded[];
  /** What a consumer of a flow got, in order. */
  taken: (number | string)[];
  fault?: Omit<Fault, "line"> & { line?: number };
}

/** Words of the control block, which the submission cannot reach. Those below 32 belong to the model. */
export const [STOP, GUARD, ARRIVALS, CLOCK, PUT, TAKING, TAKEN] = [32, 48, 64, 80, 96, 112, 128];
const perThread = (offset: number) => (thread: number) => 144 + 16 * thread + offset;
/** Counts returned calls. */
export const progressOf = perThread(0);
/** Counts work done, whether or not it leads anywhere. */
export const effortOf = perThread(1);
/** The address on which the thread sleeps with no time-out, or 0. */
export const asleepOn = perThread(2);
export const finishedOf = perThread(3);
export const lineOf = perThread(4);
export const CONTROL_WORDS = perThread(0)(8);

/** A flow's items are spread over all 32-bit integers, starting with 0. The factors are each other's inverse. */
export const itemAt = (index: number): number => Math.imul(index, 0x9e3779b1);
export const indexOf = (item: number): number => Math.imul(item, 0x0e8b2f51);
