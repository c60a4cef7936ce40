// `racecourse doctor` checks this machine, and reports the site's status. It changes nothing, and never migrates.
import { existsSync, statfsSync } from "node:fs";
import { storeFor } from "../../course/database/store";
import { openSite } from "../../course/open-site";
import { type Status, statusOf } from "../../course/operations/status";
import { thisProcess } from "../../course/queue/local-pool";
import { type GraderProcess, totalConcurrency } from "../../course/queue/pool";
import { release } from "../../graders/installation/release";
import { printable } from "../../graders/report/text";
import { counted } from "../../graders/report/wording";
import { LAYERS } from "../../graders/sandbox/layers";
import { EXIT } from "../exit";
import { withSandboxes } from "../grading/problems";
import { requireWorkingSandbox } from "./sandbox";

type Diagnosis = [state: "ok" | "warning" | "failed", detail: string];

const LOW_DISK_GB = 1;

function layersOf({ layers }: GraderProcess): Diagnosis {
  const listed = LAYERS.map((layer) => `${layer} ${layers[layer] ? "on" : "off"}`).join(", ");
  if (!layers.process) return ["failed", listed];
  return layers.bubblewrap
    ? ["ok", listed]
    : ["warning", `${listed}. Install bubblewrap, and let it make user namespaces`];
}

async function gradeSample(): Promise<Diagnosis> {
  const start = performance.now();
  await withSandboxes(2, requireWorkingSandbox);
  return ["ok", `a sample solution passed in ${((performance.now() - start) / 1000).toFixed(1)} s`];
}

function diskOf(folder: string): Diagnosis {
  const { bavail, bsize } = statfsSync(existsSync(folder) ? folder : ".");
  const free = (bavail * bsize) / 1e9;
  return [free < LOW_DISK_GB ? "warning" : "ok", `${free.toFixed(1)} GB free`];
}

async function workersAt(url: string): Promise<GraderProcess[]> {
  const { connectRedis, mismatchedSiteRelease, liveWorkers } = await import("../../course/queue/redis/protocol");
  const redis = await connectRedis(url);
  try {
    const expected = await mismatchedSiteRelease(redis);
    if (expected) throw new Error(`the site runs Racecourse ${expected}, and this is ${release()}`);
    return await liveWorkers(redis);
  } finally {
    redis.disconnect();
  }
}

function describeQueue({ jobs, longestWaitSeconds, times }: Status): string {
  const depth = `${jobs.waiting} waiting (longest ${longestWaitSeconds} s), ${jobs.regrades} to regrade, ${jobs.grading} being graded, ${jobs.setAside} set aside`;
  if (!times) return depth;
  return `${depth}. The last ${times.count} took ${times.median.toFixed(1)} s at the median and ${times.worst.toFixed(1)} s at worst`;
}

export async function doctor({ data, json }: { data: string; json?: boolean }): Promise<void> {
  const { env } = process;
  const checks: { name: string; state: Diagnosis[0]; detail: string }[] = [];
  const check = async (name: string, diagnose: () => Diagnosis | Promise<Diagnosis>): Promise<boolean> => {
    const [state, detail] = await (async () => diagnose())().catch(
      ({ message }: Error): Diagnosis => ["failed", message],
    );
    checks.push({ name, state, detail });
    if (state === "failed") process.exitCode = EXIT.failed;
    return state === "ok";
  };
  const here = thisProcess();
  let processes = env.REDIS_URL ? [] : [here];
  let status: Status | undefined;
  await check("release", () => ["ok", `Racecourse ${release()} on Node ${process.versions.node}`]);
  await check("sandbox", () => layersOf(here));
  await check("grading", gradeSample);
  await check("disk", () => diskOf(data));
  await check("workers", async () => {
    if (!env.REDIS_URL) return ["ok", `REDIS_URL is not set, so the server grades, ${here.concurrency} at a time`];
    processes = await workersAt(env.REDIS_URL);
    if (processes.length === 0) return ["failed", 'none is running. Start one with "racecourse worker"'];
    return ["ok", `${counted(processes.length, "worker")} with ${counted(totalConcurrency(processes), "lane")}`];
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
      status = await statusOf({ isShared: Boolean(env.REDIS_URL), processes: () => processes }).finally(site.close);
      return [
        status.warnings.length > 0 ? "warning" : "ok",
        [`${describeQueue(status)}.`, ...status.warnings].join(" "),
      ];
    });
  }
  const lines = checks.map(({ name, state, detail }) => printable(`${state.padEnd(8)}${name.padEnd(10)}${detail}`));
  console.log(json ? JSON.stringify({ checks, status }, undefined, 2) : lines.join("\n"));
}
