import type { TraceEntry } from "../../report/report";
import { listed } from "../../report/wording";

/** Cuts a spin, the entries from `start` on, down to its lead-in and one lap. Gives the lap's lines, as "lines 4 and 7". */
export function foldSpin(trace: TraceEntry[], start: number): string {
  const steps = trace.splice(start);
  // A counter changes a lap's numbers, and it is still the same lap.
  const shapes = steps.map(({ line, text }) => `${line} ${text.replace(/-?\d+(?![\d\]])/g, "")}`);
  const same = (a: number, b: number): boolean => shapes[a] === shapes[b];
  const leadIn = (period: number): number => {
    let first = steps.length - period;
    while (first > 0 && same(first - 1, first - 1 + period)) first--;
    return first;
  };
  let period = 1;
  while (period < 40 && leadIn(period) > steps.length / 2) period++;
  const first = period < 40 ? leadIn(period) : Number(steps[0]?.role === "call");
  const lap = steps.slice(first, first + period).map((entry): TraceEntry => ({ ...entry, mark: "repeats" }));
  trace.push(...steps.slice(0, first), ...lap);
  const lines = [...new Set(lap.flatMap(({ line }) => line || []))].sort((a, b) => a - b).map(String);
  if (lines.length === 0) return "the loop around its call";
  return lines.length === 1
    ? `line ${lines[0]}`
    : `lines ${lines.length > 3 ? `${lines[0]} to ${lines.at(-1)}` : listed(lines)}`;
}
