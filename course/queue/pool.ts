import type { Report } from "../../graders/report/report";
import type { Layers } from "../../graders/sandbox/layers";
import type { GradeRequest } from "../../graders/services/grade";
import { ProcessWide } from "../runtime/process-wide";

/** A process that grades. */
export interface GraderProcess {
  name: string;
  /** How many submissions it grades at once. */
  concurrency: number;
  layers: Layers;
}

/** Whatever grades the queue's code: this process, or workers behind Redis. */
export interface GraderPool {
  /** Whether every web process sends its jobs to the same stations. */
  isShared: boolean;
  processes(): GraderProcess[];
  /** Why there are none, if that is known. */
  trouble?: string;
  /** Gives nothing if it could not grade for a reason that has nothing to do with the submission. */
  grade(request: GradeRequest): Promise<Report | undefined>;
  /** Ends what is being graded. */
  close(): Promise<void>;
}

export const totalConcurrency = (processes: GraderProcess[]): number =>
  processes.reduce((sum, { concurrency }) => sum + concurrency, 0);

const current = new ProcessWide<GraderPool>("grader-pool");

export const setGraderPool = (pool: GraderPool): void => current.set(pool);

/** The pool that grades this process's jobs, or undefined if the process is not serving the site. */
export const graderPool = (): GraderPool | undefined => current.find();
