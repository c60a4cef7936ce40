// Takes jobs from the database while the grader pool has room for them, has each one graded, and stores the result.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { CheckResult, Report } from "../../graders/report/report";
import { database } from "../database/connection";
import { outageIn } from "../database/outage";
import { storedVersion } from "../problems/stored";
import { announce, siteEvents } from "../runtime/events";
import { log } from "../runtime/log";
import { endTurn, nextJob, runningJobs, take } from "./fairness";
import { gradeAnswer } from "./grade-answer";
import { complete, expire, fail, type Job, LEASE_MS, renew, requeue } from "./leases";
import { type GraderPool, totalConcurrency } from "./pool";
import { earlierGrading, gradeReusing } from "./reuse";

/** Checks that finish within this time are stored and announced together. */
const BATCH_MS = 150;

/** Is told of each grading. `waited` is the seconds from submitting to grading, and is undefined for a regrade. */
export type GradedListener = (verdict: string, seconds: number, waited?: number) => void;

export class Dispatcher {
  readonly #loop: Promise<void>;
  readonly #runningHere = new Map<Job, Promise<void>>();
  #isTakingJobs = true;
  /** Aborts when the jobs that are still running must be given up. */
  readonly #closed = new AbortController();

  constructor(
    private readonly pool: GraderPool,
    private readonly onGraded?: GradedListener,
  ) {
    this.#loop = this.#dispatch();
  }

  async #dispatch(): Promise<void> {
    while (this.#isTakingJobs) {
      // Listening starts before looking, so that a job which arrives in between is not missed.
      const woken = once(siteEvents(), "queued", { signal: AbortSignal.timeout(500) }).catch(() => {});
      try {
        if (!(await this.#startNext())) await woken;
      } catch (error) {
        log.error({ err: error }, "The queue could not use the database, and will try again.");
        await sleep(1000);
      }
    }
  }

  /** Starts the next job if there is room for it. Gives whether it is worth trying again at once. */
  async #startNext(): Promise<boolean> {
    const concurrency = totalConcurrency(this.pool.processes());
    if (concurrency > 0 && this.#runningHere.size >= concurrency) return false;
    const running = await runningJobs();
    const own = new Set([...this.#runningHere.keys()].map(({ submissionId }) => submissionId));
    const lost = running.filter((job) => !own.has(job.submissionId) && Number(job.availableAt) < Date.now());
    for (const job of lost) await expire(job).then(() => announce(job.submissionId));
    const next =
      (this.pool.isShared ? running.length : this.#runningHere.size) < concurrency ? await nextJob(running) : null;
    const job = next && (await take(next));
    if (job) this.#runningHere.set(job, this.#runJob(job));
    // Another process claimed the job first. A random pause keeps the two from colliding again.
    else if (next) await sleep(20 * Math.random());
    return next !== null;
  }

  async #runJob(job: Job): Promise<void> {
    const id = job.submissionId;
    const finished: CheckResult[] = [];
    let batchTimer: NodeJS.Timeout | undefined;
    const renewal = setInterval(() => renew(job, finished).catch(() => {}), LEASE_MS / 4);
    const onCheck = (result: CheckResult): void => {
      finished.push(result);
      batchTimer ??= setTimeout(() => {
        batchTimer = undefined;
        renew(job, finished).then(
          () => announce(id),
          () => {},
        );
      }, BATCH_MS);
    };
    announce(id);
    try {
      await this.#grade(job, onCheck);
    } catch (error) {
      log.error({ err: error, submission: id }, "A job was dropped, and comes back when its lease ends.");
    }
    clearInterval(renewal);
    clearTimeout(batchTimer);
    this.#runningHere.delete(job);
    announce(id);
    announce("queued");
  }

  async #grade(job: Job, onCheck: (result: CheckResult) => void): Promise<void> {
    const db = database();
    const id = job.submissionId;
    const { submission, regrade } = await this.#retryingOutages(() =>
      db.job.findUniqueOrThrow({
        where: { submissionId: id },
        select: {
          submission: {
            select: { userId: true, problemId: true, source: true, scored: true, versionId: true, createdAt: true },
          },
          regrade: true,
        },
      }),
    );
    const { versionId } = regrade ?? submission;
    const { folder: problem, info } = await this.#retryingOutages(() => storedVersion(versionId));
    const start = Date.now();
    const request = { problem, source: submission.source, visibleOnly: !submission.scored, onCheck };
    let report: Report | undefined;
    if (info.kind !== "code") report = await this.#retryingOutages(() => gradeAnswer(id, versionId));
    // A regrade reuses nothing, and leaves nothing to reuse.
    else if (regrade) report = await this.pool.grade(request);
    else {
      const earlier = await this.#retryingOutages(() => earlierGrading(submission));
      report = await gradeReusing(this.pool, request, earlier, this.#closed.signal);
    }
    const seconds = (Date.now() - start) / 1000;
    if (!report || (report.verdict === "error" && this.#closed.signal.aborted))
      return this.#retryingOutages(() => requeue(job));
    await this.#retryingOutages(async () => {
      await endTurn(job);
      await (report.verdict === "error" ? fail(job, report.fault) : complete(job, versionId, report, seconds));
    });
    const waited = regrade ? undefined : (start - submission.createdAt.getTime()) / 1000;
    this.onGraded?.(report.verdict, seconds, waited);
    log.info({ submission: id, problem: problem.id, verdict: report.verdict, seconds, waited }, "graded");
  }

  /** Retries `work` during a storage outage. The submission is not to blame for an outage, so no fault is counted. */
  async #retryingOutages<T>(work: () => Promise<T>): Promise<T> {
    for (; ; await sleep(1000)) {
      try {
        return await work();
      } catch (error) {
        if (!outageIn(error) || this.#closed.signal.aborted) throw error;
        log.error({ err: error }, "A job waits for the database.");
      }
    }
  }

  /** Stops taking jobs. Jobs that have not finished after `graceMs` go back in the queue. */
  async stop(graceMs = 0): Promise<void> {
    this.#isTakingJobs = false;
    siteEvents().emit("queued");
    await this.#loop;
    await Promise.race([Promise.all(this.#runningHere.values()), sleep(graceMs, undefined, { ref: false })]);
    this.#closed.abort();
    await this.pool.close();
    await Promise.all(this.#runningHere.values());
  }
}
