// What the site and its workers share in Redis. Heartbeats rebuild all of it within seconds, so Redis needs no
// persistence.
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { release } from "../../../graders/installation/release";
import type { GradeRequest } from "../../../graders/services/grade";
import { Refusal } from "../../refusal";
import { log } from "../../runtime/log";
import type { GraderProcess } from "../pool";

export type GradingTask = Pick<GradeRequest, "problem" | "source" | "visibleOnly" | "known">;

export const HEARTBEAT_MS = 1000;
/** A process that has sent no heartbeat for this long is taken to be gone. */
export const TIMEOUT_MS = 6000;

export const PREFIX = "racecourse";
/** Holds the release of the site's web processes. */
export const SITE_RELEASE_KEY = `${PREFIX}:site`;
/** Each release has its own queue and its own list of workers, so a worker never gets a job from another release. */
export const queueName = (): string => `grading-${release()}`;
const workersKey = (): string => `${PREFIX}:stations:${release()}`;

/**
 * Connects to Redis. If the connection is lost later, it reconnects for as long as it takes, and commands wait
 * meanwhile.
 */
export async function connectRedis(url: string): Promise<Redis> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new Refusal("REDIS_URL must be like redis://:password@host:6379, or begin with rediss:// for TLS.");
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => 500 });
  let cause: string | undefined = "it does not answer";
  redis.on("error", ({ message, code }: NodeJS.ErrnoException) => {
    cause = message || code;
  });
  await Promise.race([redis.connect().catch(() => {}), sleep(TIMEOUT_MS, undefined, { ref: false })]);
  if (redis.status !== "ready") {
    redis.disconnect();
    throw new Refusal(`Cannot connect to Redis at ${new URL(url).host}: ${cause}.`, 503);
  }
  let isUp = true;
  redis.on("reconnecting", () => {
    if (isUp) log.error("Redis cannot be reached. Grading waits for it.");
    isUp = false;
  });
  return redis.on("ready", () => {
    if (!isUp) log.info("Redis is back.");
    isUp = true;
  });
}

/** Gives the time by Redis's clock, so that the machines' clocks need not agree. */
async function clockOf(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]) * 1000;
}

/** Gives the site's release if it differs from this process's. A site that is not running has no release. */
export async function mismatchedSiteRelease(redis: Redis): Promise<string | undefined> {
  const siteRelease = (await redis.get(SITE_RELEASE_KEY)) ?? release();
  return siteRelease === release() ? undefined : siteRelease;
}

/** Records a worker's heartbeat in the list of workers. */
export async function registerWorker(redis: Redis, graderProcess: GraderProcess): Promise<void> {
  await redis.zadd(workersKey(), await clockOf(redis), JSON.stringify(graderProcess));
  await redis.pexpire(workersKey(), TIMEOUT_MS);
}

export async function unregisterWorker(redis: Redis, graderProcess: GraderProcess): Promise<void> {
  await redis.zrem(workersKey(), JSON.stringify(graderProcess));
}

export async function liveWorkers(redis: Redis): Promise<GraderProcess[]> {
  await redis.zremrangebyscore(workersKey(), 0, (await clockOf(redis)) - TIMEOUT_MS);
  return (await redis.zrangebyscore(workersKey(), 0, "+inf")).sort().map((text) => JSON.parse(text));
}

/** Calls `onHeartbeat` at once, and then every second while Redis is connected. Gives a function that stops it. */
export async function startHeartbeat(redis: Redis, onHeartbeat: () => Promise<void>): Promise<() => void> {
  await onHeartbeat();
  let isRunning = false;
  const timer = setInterval(async () => {
    if (isRunning || redis.status !== "ready") return;
    isRunning = true;
    await onHeartbeat().catch((error: unknown) => log.error({ err: error }, "Redis refused a command."));
    isRunning = false;
  }, HEARTBEAT_MS);
  return () => clearInterval(timer);
}
