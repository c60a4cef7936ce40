// How routes reach the metrics. They are made in prometheus.ts, so that the pages' bundle need not hold prom-client.
import type { Registry } from "prom-client";
import type { GradedListener } from "../queue/dispatcher";
import { ProcessWide } from "../runtime/process-wide";

export interface Metrics {
  registry: Registry;
  graded: GradedListener;
  served(kind: string, status: number, seconds: number): void;
  /** Whether an Authorization header holds the operator's token. */
  allows(authorization: string | null): boolean;
  /** Gives all metrics in Prometheus's text format. */
  text(): Promise<string>;
}

const current = new ProcessWide<Metrics>("metrics");

export const setMetrics = (metrics: Metrics): void => current.set(metrics);

export const siteMetrics = (): Metrics => current.get();
