import { availableParallelism, hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Report } from "../../graders/report/report";
import { activeLayers } from "../../graders/sandbox/launch";
import type { GradeRequest } from "../../graders/services/grade";
import { gradeSubmission } from "../../graders/services/grade";
import type { Sandboxes } from "../../graders/services/sandboxes";
import { selfTest } from "../../graders/services/self-test";
import { log } from "../runtime/log";
import type { Fleet, Station } from "./pool";

export function thisStation(lanes = Math.min(4, availableParallelism())): Station {
  return { name: `${hostname()}, process ${process.pid}`, lanes, layers: activeLayers() };
}

/** What grades in this process. */
export interface Grader {
  grade(request: GradeRequest): Promise<Report>;
  /** Says what is wrong with the sandbox, if anything is. */
  diagnose(): Promise<string | undefined>;
  close(): Promise<void>;
}

export function graderIn(sandboxes: Sandboxes): Grader {
  return {
    grade: (request) => gradeSubmission(sandboxes, request),
    diagnose: () => selfTest(sandboxes),
    close: () => sandboxes.close(),
  };
}

const RECHECK_MS = 5000;

/** After a fault it checks its own sandbox. If that is what broke, it takes no work until the sandbox works again. */
export class OwnFleet implements Fleet {
  readonly isShared = false;
  readonly station: Station;
  trouble: string | undefined;
  #closed = false;

  constructor(
    private readonly grader: Grader,
    lanes?: number,
  ) {
    this.station = thisStation(lanes);
  }

  stations(): Station[] {
    return this.trouble ? [] : [this.station];
  }

  async grade(request: GradeRequest): Promise<Report | undefined> {
    const report = await this.grader.grade(request);
    if (report.verdict !== "error") return report;
    const trouble = await this.grader.diagnose();
    if (trouble && !this.trouble && !this.#closed) void this.#restUntilMended(trouble);
    return trouble ? undefined : report;
  }

  async #restUntilMended(trouble: string): Promise<void> {
    log.error(trouble);
    for (this.trouble = trouble; this.trouble && !this.#closed; this.trouble = await this.grader.diagnose())
      await sleep(RECHECK_MS, undefined, { ref: false });
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.grader.close();
  }
}
