// The main thread of a sandbox process. The program runs on a worker thread, so that this thread stays free to enforce
// the limits. Time is counted as processor time, so a busy machine does not use it up.

import { writeSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import { cpuSecondsUsed } from "./cpu-time";
import type { Message } from "./protocol";

const [main = "", cpuSeconds, youngGenerationMb, ...args] = process.argv.slice(2);
const HEAP_MB = 384;
const RESIDENT_MB = 900;

function quit(line: Message<never>): void {
  writeSync(1, `\n${JSON.stringify(line)}\n`);
  // An orderly exit would wait for the threads.
  process.kill(process.pid, "SIGKILL");
}

const worker = new Worker(join(__dirname, "load.main.cjs"), {
  argv: [main, ...args],
  resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: Number(youngGenerationMb) },
});
let watch: NodeJS.Timeout | undefined;

worker.on("message", (line: Message<unknown>) => {
  if (!("reply" in line)) clearInterval(watch);
  process.stdout.write(`${JSON.stringify(line)}\n`);
});
worker.on("error", (error: NodeJS.ErrnoException) =>
  quit(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? { limit: "memory" } : { fault: error.stack ?? String(error) }),
);

createInterface({ input: process.stdin })
  .on("line", (request) => {
    const deadline = cpuSecondsUsed() + Number(cpuSeconds);
    watch = setInterval(() => {
      if (process.memoryUsage.rss() > RESIDENT_MB * 2 ** 20) quit({ limit: "memory" });
      if (cpuSecondsUsed() > deadline) quit({ limit: "time" });
    }, 25);
    worker.postMessage(JSON.parse(request));
  })
  .on("close", () => process.kill(process.pid, "SIGKILL"));
