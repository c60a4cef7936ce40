import { LocalGraderPool, localGraderIn } from "../../course/queue/local-pool";
import { runWorker } from "../../course/queue/redis/worker";
import { log } from "../../course/runtime/log";
import { release } from "../../graders/installation/release";
import { Sandboxes } from "../../graders/services/sandboxes";
import { UsageError } from "../exit";
import { requireBubblewrap, requireWorkingSandbox, type SandboxFlags } from "./sandbox";
import { stopSignal } from "./stopping";

export async function work(options: SandboxFlags & { lanes?: number }): Promise<void> {
  const url = process.env.REDIS_URL;
  if (!url) throw new UsageError("Set REDIS_URL to the Redis that the site uses.");
  requireBubblewrap(options, URL.canParse(url) ? [new URL(url).hostname] : []);
  const sandboxes = new Sandboxes({ niceness: options.nice });
  const pool = new LocalGraderPool(localGraderIn(sandboxes), options.lanes);
  try {
    await requireWorkingSandbox(sandboxes);
    await runWorker(url, pool, stopSignal(), () => {
      console.log(`The worker is ready, with Racecourse ${release()}`);
      log.info({ release: release(), lanes: pool.graderProcess.concurrency }, "working");
    });
  } finally {
    await pool.close();
  }
  log.info("stopped");
}
