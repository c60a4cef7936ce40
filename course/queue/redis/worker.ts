import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import { release } from "../../../graders/installation/release";
import type { CheckResult, Report } from "../../../graders/report/report";
import { Refusal } from "../../refusal";
import { log } from "../../runtime/log";
import type { LocalGraderPool } from "../local-pool";
import {
  connectRedis,
  type GradingTask,
  mismatchedSiteRelease,
  PREFIX,
  queueName,
  registerWorker,
  startHeartbeat,
  TIMEOUT_MS,
  unregisterWorker,
} from "./protocol";

/**
 * Grades the jobs that the site sends until `stop` aborts, and then finishes those it has begun. Throws if the sandbox
 * breaks, or if the site runs another release.
 */
export async function runWorker(
  url: string,
  own: LocalGraderPool,
  stop: AbortSignal,
  onReady?: () => void,
): Promise<void> {
  const redis = await connectRedis(url);
  const fatal = new AbortController();
  const ending = AbortSignal.any([stop, fatal.signal]);
  const stopHeartbeat = await startHeartbeat(redis, async () => {
    const expected = await mismatchedSiteRelease(redis);
    if (!expected) return registerWorker(redis, own.graderProcess);
    fatal.abort(
      new Refusal(`The site runs Racecourse ${expected}, and this worker is ${release()}. Install the same.`),
    );
  });

  let grading = 0;
  const grade = async (job: Job<GradingTask>): Promise<Report | undefined> => {
    const finished: CheckResult[] = [];
    const onCheck = (result: CheckResult): void => {
      finished.push(result);
      job.updateProgress([...finished]).catch(() => {});
    };
    grading++;
    const report = await own.grade({ ...job.data, onCheck }).finally(() => grading--);
    if (report) log.info({ problem: report.problem, verdict: report.verdict, cause: report.fault }, "graded");
    else fatal.abort(new Error(own.trouble));
    return report;
  };
  const worker = new Worker(queueName(), grade, {
    connection: redis,
    prefix: PREFIX,
    concurrency: own.graderProcess.concurrency,
    lockDuration: TIMEOUT_MS,
    // The site counts a job's faults, and decides whether it is tried again.
    maxStalledCount: 0,
  }).on(
    "error",
    ({ message }) => redis.status === "ready" && log.warn({ cause: message }, "Redis lost track of a job."),
  );
  if (!ending.aborted) {
    onReady?.();
    await once(ending, "abort");
  }

  stopHeartbeat();
  const closing = Promise.allSettled([unregisterWorker(redis, own.graderProcess), worker.close()]);
  while (grading > 0) await sleep(20);
  // Closing needs Redis, which may be down, so the wait is bounded.
  await Promise.race([closing, sleep(TIMEOUT_MS, undefined, { ref: false })]);
  redis.disconnect();
  fatal.signal.throwIfAborted();
}
