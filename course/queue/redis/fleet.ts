// Sends gradings to workers through BullMQ. The web process keeps each job's lease in the database meanwhile, and sends
// again whatever Redis forgets.
import { randomUUID } from "node:crypto";
import { EventEmitter, once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import type { GradeRequest } from "../../../graders/grader";
import { release } from "../../../graders/release";
import { faultReport } from "../../../graders/report/fault";
import type { CheckResult, Report } from "../../../graders/report/report";
import { log } from "../../operations/log";
import type { Fleet, Station } from "../fleet";
import {
  BEAT_MS,
  connectRedis,
  keepBeating,
  type Order,
  PREFIX,
  queueName,
  SILENCE_MS,
  SITE_KEY,
  stationsIn,
} from "./protocol";

/** How long the outcome of a job stays in Redis if its web process has died. */
const ORPHANED = { age: 300 };

export class RedisFleet implements Fleet {
  readonly isShared = true;
  readonly #queue: Queue<Order, Report>;
  readonly #events: QueueEvents;
  /** Emits the id of a job that has ended, and its finished checks under `<id> progress`. */
  readonly #news = new EventEmitter().setMaxListeners(0);
  readonly #closing = new AbortController();
  #stations: Station[] = [];
  #stopBeating = (): void => {};

  private constructor(private readonly redis: Redis) {
    setMaxListeners(0, this.#closing.signal);
    const options = { connection: redis, prefix: PREFIX };
    // The connection logs its own troubles.
    this.#queue = new Queue<Order, Report>(queueName(), { ...options, streams: { events: { maxLen: 1000 } } });
    this.#queue.on("error", () => {});
    this.#events = new QueueEvents(queueName(), options)
      .on("error", () => {})
      .on("progress", ({ jobId, data }) => this.#news.emit(`${jobId} progress`, data))
      .on("completed", ({ jobId }) => this.#news.emit(jobId))
      .on("failed", ({ jobId }) => this.#news.emit(jobId));
  }

  static async open(url: string): Promise<RedisFleet> {
    const redis = await connectRedis(url);
    const fleet = new RedisFleet(redis);
    fleet.#stopBeating = await keepBeating(redis, async () => {
      await redis.set(SITE_KEY, release(), "PX", SILENCE_MS);
      fleet.#stations = await stationsIn(redis);
    });
    return fleet;
  }

  get trouble(): string | undefined {
    return this.redis.status === "ready" ? undefined : "Redis cannot be reached.";
  }

  stations(): Station[] {
    return this.trouble ? [] : this.#stations;
  }

  async grade({ problem, source, visibleOnly, onCheck }: GradeRequest): Promise<Report> {
    // A worker has no need of the solutions.
    const order = {
      problem: { ...problem, files: { "problem.ts": problem.files["problem.ts"] ?? "" } },
      source,
      visibleOnly,
    };
    let told = 0;
    const onProgress = (finished: CheckResult[]): void => {
      for (; told < finished.length; told++) onCheck?.(finished[told] as CheckResult);
    };
    const done = new AbortController();
    const closed = once(this.#closing.signal, "abort", { signal: done.signal }).catch(() => {});
    while (!this.#closing.signal.aborted) {
      const sending = this.#send(order, onProgress).catch(async (error: unknown) => {
        if (!this.#closing.signal.aborted) log.error({ err: error }, "Redis refused a job, which will be sent again.");
        await sleep(BEAT_MS);
      });
      const report = await Promise.race([sending, closed.then(() => undefined)]);
      if (!report) continue;
      done.abort();
      return report;
    }
    return faultReport(problem.id, "The site was stopping.");
  }

  /** Gives nothing if Redis loses the job. */
  async #send(order: Order, onProgress: (finished: CheckResult[]) => void): Promise<Report | undefined> {
    const jobId = randomUUID();
    this.#news.on(`${jobId} progress`, onProgress);
    try {
      await this.#queue.add("grade", order, { jobId, removeOnComplete: ORPHANED, removeOnFail: ORPHANED });
      while (!this.#closing.signal.aborted) {
        // An event makes this quick, and looking again makes it sure.
        const woken = once(this.#news, jobId, { signal: AbortSignal.timeout(BEAT_MS) }).catch(() => {});
        const state = await this.#queue.getJobState(jobId);
        if (state === "unknown") break;
        if (state === "completed" || state === "failed") {
          const job = await this.#queue.getJob(jobId);
          await this.#queue.remove(jobId);
          return job && (job.returnvalue ?? faultReport(order.problem.id, `Its worker stopped (${job.failedReason}).`));
        }
        await woken;
      }
      return undefined;
    } finally {
      this.#news.off(`${jobId} progress`, onProgress);
    }
  }

  async close(): Promise<void> {
    this.#stopBeating();
    this.#closing.abort();
    await Promise.race([Promise.allSettled([this.#queue.close(), this.#events.close()]), sleep(BEAT_MS)]);
    this.redis.disconnect();
  }
}
