import { availableParallelism, hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Report } from "../../graders/report/report";
import { activeLayers } from "../../graders/sandbox/launch";
import type { GradeRequest } from "../../graders/services/grade";
import { gradeSubmission } from "../../graders/services/grade";
import type { Sandboxes } from "../../graders/services/sandboxes";
import { selfTest } from "../../graders/services/self-test";
import { log } from "../runtime/log";
import type { GraderPool, GraderProcess } from "./pool";

export function thisProcess(concurrency = Math.min(4, availableParallelism())): GraderProcess {
  return { name: `${hostname()}, process ${process.pid}`, concurrency, layers: activeLayers() };
}

/** The grading services that a local pool needs. Tests pass in their own. */
export interface LocalGrader {
  grade(request: GradeRequest): Promise<Report>;
  /** Says what is wrong with the sandbox, if anything is. */
  diagnose(): Promise<string | undefined>;
  close(): Promise<void>;
}

export function localGraderIn(sandboxes: Sandboxes): LocalGrader {
  return {
    grade: (request) => gradeSubmission(sandboxes, request),
    diagnose: () => selfTest(sandboxes),
    close: () => sandboxes.close(),
  };
}

const RECHECK_MS = 5000;

/**
 * Grades in this process. After a fault it tests its own sandbox. If the sandbox is broken, it takes no work until the
 * test passes again.
 */
export class LocalGraderPool implements GraderPool {
  readonly isShared = false;
  readonly graderProcess: GraderProcess;
  trouble: string | undefined;
  #closed = false;

  constructor(
    private readonly grader: LocalGrader,
    concurrency?: number,
  ) {
    this.graderProcess = thisProcess(concurrency);
  }

  processes(): GraderProcess[] {
    return this.trouble ? [] : [this.graderProcess];
  }

  async grade(request: GradeRequest): Promise<Report | undefined> {
    const report = await this.grader.grade(request);
    if (report.verdict !== "error") return report;
    const trouble = await this.grader.diagnose();
    if (trouble && !this.trouble && !this.#closed) void this.#pauseUntilRepaired(trouble);
    return trouble ? undefined : report;
  }

  async #pauseUntilRepaired(trouble: string): Promise<void> {
    log.error(trouble);
    for (this.trouble = trouble; this.trouble && !this.#closed; this.trouble = await this.grader.diagnose())
      await sleep(RECHECK_MS, undefined, { ref: false });
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.grader.close();
  }
}
