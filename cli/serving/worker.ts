import { log } from "../../course/operations/log";
import { OwnFleet } from "../../course/queue/fleet";
import { runWorker } from "../../course/queue/redis/worker";
import { Grader } from "../../graders/grader";
import { release } from "../../graders/release";
import { UsageError } from "../exit";
import { proveSandbox, requireBubblewrap, type Sandboxing } from "./sandbox";
import { stopSignal } from "./stopping";

export async function work(options: Sandboxing & { lanes?: number }): Promise<void> {
  const url = process.env.REDIS_URL;
  if (!url) throw new UsageError("Set REDIS_URL to the Redis that the site uses.");
  requireBubblewrap(options, URL.canParse(url) ? [new URL(url).hostname] : []);
  const grader = new Grader(Number.POSITIVE_INFINITY, options.nice);
  const fleet = new OwnFleet(grader, options.lanes);
  try {
    await proveSandbox(grader);
    await runWorker(url, fleet, stopSignal(), () => {
      console.log(`The worker is ready, with Racecourse ${release()}`);
      log.info({ release: release(), lanes: fleet.station.lanes }, "working");
    });
  } finally {
    await fleet.close();
  }
  log.info("stopped");
}
