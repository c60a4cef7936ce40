// Checks this machine and, as the status page does, the site. It changes nothing, and never migrates.
import { existsSync, statfsSync } from "node:fs";
import { storeFor } from "../../course/database/store";
import { openSite } from "../../course/open-site";
import { type Status, statusOf } from "../../course/operations/status";
import { thisStation } from "../../course/queue/local-pool";
import { lanesOf, type Station } from "../../course/queue/pool";
import { release } from "../../graders/installation/release";
import { printable } from "../../graders/report/text";
import { counted } from "../../graders/report/wording";
import { LAYERS } from "../../graders/sandbox/layers";
import { EXIT } from "../exit";
import { withSandboxes } from "../grading/problems";
import { proveSandbox } from "./sandbox";

type Finding = [state: "ok" | "warning" | "failed", detail: string];

const LOW_DISK_GB = 1;

function layersOf({ layers }: Station): Finding {
  const listed = LAYERS.map((layer) => `${layer} ${layers[layer] ? "on" : "off"}`).join(", ");
  if (!layers.process) return ["failed", listed];
  return layers.bubblewrap
    ? ["ok", listed]
    : ["warning", `${listed}. Install bubblewrap, and let it make user namespaces`];
}

async function trial(): Promise<Finding> {
  const start = performance.now();
  await withSandboxes(2, proveSandbox);
  return ["ok", `a sample solution passed in ${((performance.now() - start) / 1000).toFixed(1)} s`];
}

function diskOf(folder: string): Finding {
  const { bavail, bsize } = statfsSync(existsSync(folder) ? folder : ".");
  const free = (bavail * bsize) / 1e9;
  return [free < LOW_DISK_GB ? "warning" : "ok", `${free.toFixed(1)} GB free`];
}

async function workersBehind(url: string): Promise<Station[]> {
  const { connectRedis, SITE_KEY, stationsIn } = await import("../../course/queue/redis/protocol");
  const redis = await connectRedis(url);
  try {
    const expected = (await redis.get(SITE_KEY)) ?? release();
    if (expected !== release()) throw new Error(`the site runs Racecourse ${expected}, and this is ${release()}`);
    return await stationsIn(redis);
  } finally {
    redis.disconnect();
  }
}

function queueIn({ jobs, longestWaitSeconds, times }: Status): string {
  const depth = `${jobs.waiting} waiting (longest ${longestWaitSeconds} s), ${jobs.regrades} to regrade, ${jobs.grading} being graded, ${jobs.setAside} set aside`;
  if (!times) return depth;
  return `${depth}. The last ${times.count} took ${times.median.toFixed(1)} s at the median and ${times.worst.toFixed(1)} s at worst`;
}

export async function doctor({ data, json }: { data: string; json?: boolean }): Promise<void> {
  const { env } = process;
  const checks: { name: string; state: Finding[0]; detail: string }[] = [];
  const check = async (name: string, look: () => Finding | Promise<Finding>): Promise<boolean> => {
    const [state, detail] = await (async () => look())().catch(({ message }: Error): Finding => ["failed", message]);
    checks.push({ name, state, detail });
    if (state === "failed") process.exitCode = EXIT.failed;
    return state === "ok";
  };
  const here = thisStation();
  let stations = env.REDIS_URL ? [] : [here];
  let status: Status | undefined;
  await check("release", () => ["ok", `Racecourse ${release()} on Node ${process.versions.node}`]);
  await check("sandbox", () => layersOf(here));
  await check("grading", trial);
  await check("disk", () => diskOf(data));
  await check("workers", async () => {
    if (!env.REDIS_URL) return ["ok", `REDIS_URL is not set, so the server grades, ${here.lanes} at a time`];
    stations = await workersBehind(env.REDIS_URL);
    if (stations.length === 0) return ["failed", 'none is running. Start one with "racecourse worker"'];
    return ["ok", `${counted(stations.length, "worker")} with ${counted(lanesOf(stations), "lane")}`];
  });
  const canOpen = await check("database", async () => {
    const store = await storeFor(data, env);
    const pending = await store.pending();
    if (!pending) return ["warning", `there is no site in ${store.name}`];
    if (pending.length === 0) return ["ok", `the site in ${store.name} is up to date`];
    return ["warning", `the next start backs up the site in ${store.name}, and applies ${pending.join(", ")}`];
  });
  if (canOpen) {
    await check("queue", async () => {
      const site = await openSite(data, undefined, env);
      status = await statusOf({ isShared: Boolean(env.REDIS_URL), stations: () => stations }).finally(site.close);
      return [status.warnings.length > 0 ? "warning" : "ok", [`${queueIn(status)}.`, ...status.warnings].join(" ")];
    });
  }
  const lines = checks.map(({ name, state, detail }) => printable(`${state.padEnd(8)}${name.padEnd(10)}${detail}`));
  console.log(json ? JSON.stringify({ checks, status }, undefined, 2) : lines.join("\n"));
}
