import { availableParallelism, hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { GradeRequest, Grader } from "../../graders/grader";
import type { Report } from "../../graders/report/report";
import { activeLayers } from "../../graders/sandbox/launch";
import type { Layers } from "../../graders/sandbox/layers";
import { log } from "../operations/log";

/** A process that grades. */
export interface Station {
  name: string;
  /** How many submissions it grades at once. */
  lanes: number;
  layers: Layers;
}

/** Whatever grades the queue's code: this process, or workers behind Redis. */
export interface Fleet {
  /** Whether every web process sends its jobs to the same stations. */
  isShared: boolean;
  stations(): Station[];
  /** Why there are none, if that is known. */
  trouble?: string;
  /** Gives nothing if it could not grade for a reason that has nothing to do with the submission. */
  grade(request: GradeRequest): Promise<Report | undefined>;
  /** Ends what is being graded. */
  close(): Promise<void>;
}

export const lanesOf = (stations: Station[]): number => stations.reduce((sum, { lanes }) => sum + lanes, 0);

export function thisStation(lanes = Math.min(4, availableParallelism())): Station {
  return { name: `${hostname()}, process ${process.pid}`, lanes, layers: activeLayers() };
}

const RECHECK_MS = 5000;

/** After a fault it checks its own sandbox. If that is what broke, it takes no work until the sandbox works again. */
export class OwnFleet implements Fleet {
  readonly isShared = false;
  readonly station: Station;
  trouble: string | undefined;
  #closed = false;

  constructor(
    private readonly grader: Pick<Grader, "grade" | "diagnose" | "close">,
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
