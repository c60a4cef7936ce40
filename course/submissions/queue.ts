// Takes jobs from the database and grades them. A claim is a short lease that is renewed while grading lasts, so the
// job of a process that died comes back by itself. A report is stored only by the holder of the newest lease.
import { once } from "node:events";
import type { Grader } from "../../graders/grader";
import { isQuestion } from "../../graders/problem/files";
import type { CheckResult, Report } from "../../graders/report/report";
import { site } from "../site";
import { gradeAnswer } from "../sittings/grade";
import { sharesOf } from "./reports";

const LEASE_MS = 6000;
const MAX_FAULTS = 4;
const after = (milliseconds: number): Date => new Date(Date.now() + milliseconds);

interface Lease {
  submissionId: string;
  attempts: number;
  regradeId: string | null;
}

export class Queue {
  readonly #lanes: Promise<void>[];
  #stopping = false;

  constructor(
    private readonly grader: Pick<Grader, "grade" | "close">,
    lanes: number,
  ) {
    this.#lanes = Array.from({ length: lanes }, () => this.#work());
  }

  async #work(): Promise<void> {
    while (!this.#stopping) {
      // Listening starts before looking, so that a job which arrives in between is not missed.
      const woken = once(site().events, "queued", { signal: AbortSignal.timeout(500) }).catch(() => {});
      try {
        const lease = await this.#claim();
        await (lease ? this.#grade(lease) : woken);
      } catch (error) {
        console.error("The queue could not use the database, and will try again.", error);
        await woken;
      }
    }
  }

  #claim(): Promise<Lease | undefined> {
    return site().db.$transaction(async (tx) => {
      const select = { submissionId: true, attempts: true, regradeId: true };
      const job = await tx.job.findFirst({
        where: { availableAt: { lte: new Date() } },
        // A student who is waiting goes before any regrade.
        orderBy: [{ regradeId: { sort: "asc", nulls: "first" } }, { availableAt: "asc" }],
        select,
      });
      const data = { attempts: { increment: 1 }, availableAt: after(LEASE_MS) };
      return job ? tx.job.update({ where: job, data, select }) : undefined;
    });
  }

  async #grade(lease: Lease): Promise<void> {
    const { db, events, progress } = site();
    const id = lease.submissionId;
    const { source, scored, versionId } = await db.submission.findUniqueOrThrow({
      where: { id },
      select: { source: true, scored: true, versionId: true },
    });
    const regrade = await db.regrade.findUnique({ where: { id: lease.regradeId ?? "" } });
    const version = await db.problemVersion.findUniqueOrThrow({ where: { id: regrade?.versionId ?? versionId } });
    const renew = (): unknown =>
      db.job.updateMany({ where: lease, data: { availableAt: after(LEASE_MS) } }).catch(() => {});
    const renewal = setInterval(renew, LEASE_MS / 4);
    const finished: CheckResult[] = [];
    progress.set(id, finished);
    events.emit(id);
    const onCheck = (result: CheckResult): void => {
      finished.push(result);
      events.emit(id);
    };
    try {
      const problem = { id: version.slug, files: JSON.parse(version.files) };
      const grading = isQuestion(problem)
        ? gradeAnswer(id, version.id)
        : this.grader.grade({ problem, source, visibleOnly: !scored, onCheck });
      const report = await grading.finally(() => clearInterval(renewal));
      await this.#settle(lease, version.id, report);
    } finally {
      progress.delete(id);
      events.emit(id);
    }
  }

  async #settle(lease: Lease, versionId: string, report: Report): Promise<void> {
    await site().db.$transaction(async (tx) => {
      const job = await tx.job.findUnique({ where: lease, select: { faults: true } });
      if (!job) return;
      if (report.verdict !== "error") {
        await tx.job.delete({ where: lease });
        const { submissionId, regradeId } = lease;
        await tx.report.create({ data: { submissionId, regradeId, versionId, json: JSON.stringify(report) } });
        if (!regradeId) await tx.submission.updateMany({ where: { id: submissionId }, data: sharesOf(report) });
      } else if (this.#stopping) {
        await tx.job.update({ where: lease, data: { availableAt: new Date() } });
      } else {
        const faults = job.faults + 1;
        const availableAt = faults < MAX_FAULTS ? after(250 * 3 ** job.faults) : null;
        await tx.job.update({ where: lease, data: { faults, availableAt, lastFault: report.fault } });
      }
    });
  }

  /** Unfinished jobs go back in the queue. */
  async stop(): Promise<void> {
    this.#stopping = true;
    site().events.emit("queued");
    await this.grader.close();
    await Promise.all(this.#lanes);
  }
}
