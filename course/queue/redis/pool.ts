// Sends gradings to workers through BullMQ. The web process holds each job's lease in the database meanwhile, so a job
// that Redis loses simply goes back in the queue.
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
import type { GraderPool, GraderProcess } from "../pool";
import {
  connectRedis,
  type GradingTask,
  HEARTBEAT_MS,
  liveWorkers,
  PREFIX,
  queueName,
  SITE_RELEASE_KEY,
  startHeartbeat,
  TIMEOUT_MS,
} from "./protocol";

/** How long the outcome of a job stays in Redis if its web process has died. */
const KEEP_UNCOLLECTED = { age: 300 };

export class RedisGraderPool implements GraderPool {
  readonly isShared = true;
  readonly #queue: Queue<GradingTask, Report>;
  readonly #events: QueueEvents;
  /** Emits a job's id when it ends, `<id> progress` with its finished checks, and `closing` when the pool closes. */
  readonly #jobEvents = new EventEmitter().setMaxListeners(0);
  #processes: GraderProcess[] = [];
  #lastHeartbeatAt = 0;
  #stopHeartbeat = (): void => {};

  private constructor(private readonly redis: Redis) {
    const options = { connection: redis, prefix: PREFIX };
    // Errors are ignored here, because `connectRedis` logs them.
    this.#queue = new Queue<GradingTask, Report>(queueName(), { ...options, streams: { events: { maxLen: 1000 } } });
    this.#queue.on("error", () => {});
    this.#events = new QueueEvents(queueName(), options)
      .on("error", () => {})
      .on("progress", ({ jobId, data }) => this.#jobEvents.emit(`${jobId} progress`, data))
      .on("completed", ({ jobId }) => this.#jobEvents.emit(jobId))
      .on("failed", ({ jobId }) => this.#jobEvents.emit(jobId));
  }

  static async open(url: string): Promise<RedisGraderPool> {
    const redis = await connectRedis(url);
    const pool = new RedisGraderPool(redis);
    pool.#stopHeartbeat = await startHeartbeat(redis, async () => {
      await redis.set(SITE_RELEASE_KEY, release(), "PX", TIMEOUT_MS);
      pool.#processes = await liveWorkers(redis);
      pool.#lastHeartbeatAt = performance.now();
    });
    return pool;
  }

  get trouble(): string | undefined {
    if (this.redis.status !== "ready") return "Redis cannot be reached.";
    return performance.now() - this.#lastHeartbeatAt > TIMEOUT_MS
      ? "Redis does not answer, or refuses to be written to."
      : undefined;
  }

  processes(): GraderProcess[] {
    return this.trouble ? [] : this.#processes;
  }

  async grade({ problem, source, visibleOnly, known, onCheck }: GradeRequest): Promise<Report | undefined> {
    // A worker has no need of the solutions.
    const files = { "problem.ts": problem.files["problem.ts"] ?? "" };
    const jobId = randomUUID();
    let reported = 0;
    this.#jobEvents.on(`${jobId} progress`, (finished: CheckResult[]) => {
      for (; reported < finished.length; reported++) onCheck?.(finished[reported] as CheckResult);
    });
    const done = new AbortController();
    try {
      return await Promise.race([
        this.#send(jobId, { problem: { ...problem, files }, source, visibleOnly, known }),
        once(this.#jobEvents, "closing", { signal: done.signal }).then(() => undefined),
      ]);
    } catch (error) {
      log.error({ err: error }, "Redis refused a job, which goes back in the queue.");
      return sleep(HEARTBEAT_MS, undefined);
    } finally {
      done.abort();
      this.#jobEvents.removeAllListeners(`${jobId} progress`);
      this.#queue.remove(jobId).catch(() => {});
    }
  }

  async #send(jobId: string, task: GradingTask): Promise<Report | undefined> {
    await this.#queue.add("grade", task, { jobId, removeOnComplete: KEEP_UNCOLLECTED, removeOnFail: KEEP_UNCOLLECTED });
    // BullMQ notices a dead worker's lost lock only while another worker is alive, so the lock is checked here too. It
    // must be missing twice, because a job that has just ended has no lock either.
    for (let unlocked = 0; unlocked < 2; ) {
      // An event wakes the loop at once. The timeout makes it poll as well, in case an event is lost.
      const woken = once(this.#jobEvents, jobId, { signal: AbortSignal.timeout(HEARTBEAT_MS) }).catch(() => {});
      const state = await this.#queue.getJobState(jobId);
      if (state === "completed") return (await this.#queue.getJob(jobId))?.returnvalue ?? undefined;
      if (state === "failed") break;
      if (state === "unknown" || (state === "waiting" && this.#processes.length === 0)) return undefined;
      unlocked =
        state === "active" && !(await this.redis.exists(this.#queue.toKey(`${jobId}:lock`))) ? unlocked + 1 : 0;
      await woken;
    }
    return faultReport(task.problem.id, "The worker that was grading it stopped.");
  }

  async close(): Promise<void> {
    this.#stopHeartbeat();
    this.#jobEvents.emit("closing");
    await Promise.race([Promise.allSettled([this.#queue.close(), this.#events.close()]), sleep(HEARTBEAT_MS)]);
    this.redis.disconnect();
  }
}
