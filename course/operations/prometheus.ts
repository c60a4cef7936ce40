import { createHash, timingSafeEqual } from "node:crypto";
import { Gauge, Histogram, Registry } from "prom-client";
import { LAYERS } from "../../graders/sandbox/layers";
import type { Metrics } from "./metrics";
import { statusOf } from "./status";

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

export function createMetrics(token: string | undefined): Metrics {
  const registry = new Registry();
  const about = (name: string, help: string, ...labelNames: string[]): ConstructorParameters<typeof Gauge>[0] => ({
    name: `racecourse_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const histogram = (buckets: number[], ...args: Parameters<typeof about>): Histogram =>
    new Histogram({ ...about(...args), collect: undefined, buckets });
  const grading = histogram([0.25, 0.5, 1, 2, 5, 10, 30, 60], "grading_seconds", "Time to grade.", "verdict");
  const waiting = histogram([1, 5, 15, 60, 180, 600, 1800], "wait_seconds", "Time from submitting to grading.");
  const serving = histogram([0.025, 0.1, 0.3, 0.5, 1, 3, 10], "request_seconds", "Time to answer.", "kind", "status");
  const jobs = new Gauge(about("jobs", "Jobs of the whole site.", "state"));
  const longest = new Gauge(about("longest_wait_seconds", "The wait of the submission at the head of the line."));
  const workers = new Gauge(about("workers", "Processes that grade."));
  const concurrency = new Gauge(about("lanes", "Submissions that can be graded at once."));
  const layers = new Gauge(about("sandbox_layer", "Processes that grade with the layer active.", "layer"));
  return {
    registry,
    graded(verdict, seconds, waited) {
      grading.observe({ verdict }, seconds);
      if (waited !== undefined) waiting.observe(waited);
    },
    served: (kind, status, seconds) => serving.observe({ kind, status }, seconds),
    allows: (header) => Boolean(token) && timingSafeEqual(digest(header ?? ""), digest(`Bearer ${token}`)),
    async text() {
      const { stations, ...status } = await statusOf();
      const { setAside, ...others } = status.jobs;
      for (const [state, count] of Object.entries({ ...others, set_aside: setAside })) jobs.set({ state }, count);
      longest.set(status.longestWaitSeconds);
      workers.set(stations.length);
      concurrency.set(stations.reduce((sum, { lanes }) => sum + lanes, 0));
      for (const layer of LAYERS) layers.set({ layer }, stations.filter((one) => one.layers[layer]).length);
      return registry.metrics();
    },
  };
}
