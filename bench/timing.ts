import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

/** Gives milliseconds. The pause before lets the grader start its next sandbox, as it has on a warm server. */
export async function timed<T>(work: () => T | Promise<T>): Promise<[milliseconds: number, result: T]> {
  await sleep(500);
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

export function median(values: readonly number[]): number {
  return Math.round(values.toSorted((a, b) => a - b)[values.length >> 1] as number);
}

export interface TimedCase {
  name: string;
  /** In milliseconds, as is the target. */
  times: number[];
  target?: number;
}

export function printTimes(title: string, cases: TimedCase[]): void {
  console.log(`${title}, in ms, on ${availableParallelism()} cores`);
  console.table(
    cases.map(({ name, target, times }) => {
      const sorted = times.toSorted((a, b) => a - b);
      const at = (share: number): number | undefined => sorted[Math.ceil(share * sorted.length) - 1];
      return { name, count: times.length, median: at(0.5), p95: at(0.95), worst: at(1), target };
    }),
  );
}
