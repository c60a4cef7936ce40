// The main thread of a sandbox process. Untrusted work happens on a worker thread, so this one stays free to enforce
// the limits. Time is counted as processor time, which a busy machine does not use up.
import { writeSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import type { Line } from "./messages";

const [program, cpuSeconds, ...args] = process.argv.slice(2);
const HEAP_MB = 384;
/** A long run makes many short-lived objects. With less room for them, collecting takes a quarter of its time. */
const YOUNG_MB = program === "runner" ? 48 : 6;
const RESIDENT_MB = 900;

function cpuUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function quit(line: Line<never>): void {
  writeSync(1, `\n${JSON.stringify(line)}\n`);
  // An orderly exit would wait for the threads.
  process.kill(process.pid, "SIGKILL");
}

const worker = new Worker(join(__dirname, `${program}.main.cjs`), {
  argv: args,
  resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: YOUNG_MB },
});
let watch: NodeJS.Timeout | undefined;

worker.on("message", (line: Line<unknown>) => {
  if (!("reply" in line)) clearInterval(watch);
  process.stdout.write(`${JSON.stringify(line)}\n`);
});
worker.on("error", (error: NodeJS.ErrnoException) =>
  quit(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? { limit: "memory" } : { fault: error.stack ?? String(error) }),
);

createInterface({ input: process.stdin })
  .on("line", (request) => {
    const deadline = cpuUsed() + Number(cpuSeconds);
    watch = setInterval(() => {
      if (process.memoryUsage.rss() > RESIDENT_MB * 2 ** 20) quit({ limit: "memory" });
      if (cpuUsed() > deadline) quit({ limit: "time" });
    }, 25);
    worker.postMessage(JSON.parse(request));
  })
  .on("close", () => process.kill(process.pid, "SIGKILL"));
