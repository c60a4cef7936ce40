// The interface between the dispatcher and the processes that grade code. local-pool.ts and redis/pool.ts implement it.
import type { Report } from "../../graders/report/report";
import type { Layers } from "../../graders/sandbox/layers";
import type { GradeRequest } from "../../graders/services/grade";
import { ProcessWide } from "../runtime/process-wide";

/** A process that grades: a web process, or a worker. */
export interface GraderProcess {
  name: string;
  /** How many submissions the process grades at once. Operators know this as its lanes. */
  concurrency: number;
  layers: Layers;
}

/** The processes that grade submitted code: either this process alone, or the workers behind Redis. */
export interface GraderPool {
  /** Whether every web process sends its jobs to the same graders. */
  isShared: boolean;
  /** The processes that can grade now. */
  processes(): GraderProcess[];
  /** Why no process can grade, if that is known. */
  trouble?: string;
  /** Gives undefined if grading was impossible for a reason that has nothing to do with the submission. */
  grade(request: GradeRequest): Promise<Report | undefined>;
  /** Closes the pool, and aborts the gradings that are running. */
  close(): Promise<void>;
}

export const totalConcurrency = (processes: GraderProcess[]): number =>
  processes.reduce((sum, { concurrency }) => sum + concurrency, 0);

const current = new ProcessWide<GraderPool>("grader-pool");

export const setGraderPool = (pool: GraderPool): void => current.set(pool);

/** The pool that grades this process's jobs, or undefined if the process is not serving the site. */
export const graderPool = (): GraderPool | undefined => current.find();
