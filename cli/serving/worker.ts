import { graderIn, OwnFleet } from "../../course/queue/local-pool";
import { runWorker } from "../../course/queue/redis/worker";
import { log } from "../../course/runtime/log";
import { release } from "../../graders/installation/release";
import { Sandboxes } from "../../graders/services/sandboxes";
import { UsageError } from "../exit";
import { proveSandbox, requireBubblewrap, type Sandboxing } from "./sandbox";
import { stopSignal } from "./stopping";

export async function work(options: Sandboxing & { lanes?: number }): Promise<void> {
  const url = process.env.REDIS_URL;
  if (!url) throw new UsageError("Set REDIS_URL to the Redis that the site uses.");
  requireBubblewrap(options, URL.canParse(url) ? [new URL(url).hostname] : []);
  const sandboxes = new Sandboxes({ niceness: options.nice });
  const fleet = new OwnFleet(graderIn(sandboxes), options.lanes);
  try {
    await proveSandbox(sandboxes);
    await runWorker(url, fleet, stopSignal(), () => {
      console.log(`The worker is ready, with Racecourse ${release()}`);
      log.info({ release: release(), lanes: fleet.station.lanes }, "working");
    });
  } finally {
    await fleet.close();
  }
  log.info("stopped");
}
