// Sends gradings to workers through BullMQ. The web process keeps each job's lease in the database meanwhile, so
// whatever Redis forgets just goes back in the queue.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { release } from "../../../graders/installation/release";
import { faultReport } from "../../../graders/report/fault";
import type { CheckResult, Report } from "../../../graders/report/report";
import type { GradeRequest } from "../../../graders/services/grade";
import { log } from "../../runtime/log";
import type { Fleet, Station } from "../pool";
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
  /** Emits `closing`, the id of a job that has ended, and its finished checks under `<id> progress`. */
  readonly #news = new EventEmitter().setMaxListeners(0);
  #stations: Station[] = [];
  #heardAt = 0;
  #stopBeating = (): void => {};

  private constructor(private readonly redis: Redis) {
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
      fleet.#heardAt = performance.now();
    });
    return fleet;
  }

  get trouble(): string | undefined {
    if (this.redis.status !== "ready") return "Redis cannot be reached.";
    return performance.now() - this.#heardAt > SILENCE_MS
      ? "Redis does not answer, or refuses to be written to."
      : undefined;
  }

  stations(): Station[] {
    return this.trouble ? [] : this.#stations;
  }

  async grade({ problem, source, visibleOnly, onCheck }: GradeRequest): Promise<Report | undefined> {
    // A worker has no need of the solutions.
    const files = { "problem.ts": problem.files["problem.ts"] ?? "" };
    const jobId = randomUUID();
    let told = 0;
    this.#news.on(`${jobId} progress`, (finished: CheckResult[]) => {
      for (; told < finished.length; told++) onCheck?.(finished[told] as CheckResult);
    });
    const done = new AbortController();
    try {
      return await Promise.race([
        this.#send(jobId, { problem: { ...problem, files }, source, visibleOnly }),
        once(this.#news, "closing", { signal: done.signal }).then(() => undefined),
      ]);
    } catch (error) {
      log.error({ err: error }, "Redis refused a job, which goes back in the queue.");
      return sleep(BEAT_MS, undefined);
    } finally {
      done.abort();
      this.#news.removeAllListeners(`${jobId} progress`);
      this.#queue.remove(jobId).catch(() => {});
    }
  }

  async #send(jobId: string, order: Order): Promise<Report | undefined> {
    await this.#queue.add("grade", order, { jobId, removeOnComplete: ORPHANED, removeOnFail: ORPHANED });
    // BullMQ notices a lost lock only while some worker is alive. Seen once, it may be that of a job which just ended.
    for (let unlocked = 0; unlocked < 2; ) {
      // An event makes this quick, and looking again makes it sure.
      const woken = once(this.#news, jobId, { signal: AbortSignal.timeout(BEAT_MS) }).catch(() => {});
      const state = await this.#queue.getJobState(jobId);
      if (state === "completed") return (await this.#queue.getJob(jobId))?.returnvalue ?? undefined;
      if (state === "failed") break;
      if (state === "unknown" || (state === "waiting" && this.#stations.length === 0)) return undefined;
      unlocked =
        state === "active" && !(await this.redis.exists(this.#queue.toKey(`${jobId}:lock`))) ? unlocked + 1 : 0;
      await woken;
    }
    return faultReport(order.problem.id, "The worker that was grading it stopped.");
  }

  async close(): Promise<void> {
    this.#stopBeating();
    this.#news.emit("closing");
    await Promise.race([Promise.allSettled([this.#queue.close(), this.#events.close()]), sleep(BEAT_MS)]);
    this.redis.disconnect();
  }
}
