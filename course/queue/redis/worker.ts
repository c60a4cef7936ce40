import { once } from "node:events";
import { Worker } from "bullmq";
import type { Grader } from "../../../graders/grader";
import { release } from "../../../graders/release";
import type { CheckResult, Report } from "../../../graders/report/report";
import { log } from "../../operations/log";
import { Refusal } from "../../refusal";
import type { Station } from "../fleet";
import {
  connectRedis,
  keepBeating,
  type Order,
  PREFIX,
  queueName,
  SILENCE_MS,
  SITE_KEY,
  signOff,
  signOn,
} from "./protocol";

/**
 * Grades what the site sends until `stop` aborts, and then finishes what it has begun. It throws a `Refusal` if the
 * site is, or becomes, another release.
 */
export async function runWorker(
  url: string,
  grader: Pick<Grader, "grade">,
  station: Station,
  stop: AbortSignal,
  onReady?: () => void,
): Promise<void> {
  const redis = await connectRedis(url);
  const refusal = new AbortController();
  const ending = AbortSignal.any([stop, refusal.signal]);
  const stopBeating = await keepBeating(redis, async () => {
    const expected = (await redis.get(SITE_KEY)) ?? release();
    if (expected === release()) return signOn(redis, station);
    refusal.abort(
      new Refusal(`The site runs Racecourse ${expected}, and this worker is ${release()}. Install the same.`),
    );
  });
  const worker = new Worker<Order, Report>(
    queueName(),
    async (job) => {
      const finished: CheckResult[] = [];
      const onCheck = (result: CheckResult): void => {
        finished.push(result);
        job.updateProgress([...finished]).catch(() => {});
      };
      const report = await grader.grade({ ...job.data, onCheck });
      log.info({ problem: report.problem, verdict: report.verdict, cause: report.fault }, "graded");
      return report;
    },
    {
      connection: redis,
      prefix: PREFIX,
      concurrency: station.lanes,
      lockDuration: SILENCE_MS,
      stalledInterval: SILENCE_MS / 3,
      // The site counts a job's faults, and decides whether it is tried again.
      maxStalledCount: 0,
    },
  ).on(
    "error",
    (error) => redis.status === "ready" && log.warn({ cause: error.message }, "Redis lost track of a job."),
  );
  if (!ending.aborted) {
    onReady?.();
    await once(ending, "abort");
  }
  stopBeating();
  if (redis.status === "ready") await signOff(redis, station).then(() => worker.close());
  else void worker.close(true).catch(() => {});
  redis.disconnect();
  refusal.signal.throwIfAborted();
}
