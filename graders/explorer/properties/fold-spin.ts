import type { TraceEntry } from "../../report/report";
import { listed } from "../../report/wording";

/**
 * Cuts a spin, which is the entries from `start` on, down to its lead-in and one iteration. Gives that iteration's
 * lines, as in "lines 4 and 7".
 */
export function foldSpin(trace: TraceEntry[], start: number): string {
  const steps = trace.splice(start);
  // Iterations that differ only in their numbers, as they do with a counter, count as the same.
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
  const repetition = steps.slice(first, first + period).map((entry): TraceEntry => ({ ...entry, mark: "repeats" }));
  trace.push(...steps.slice(0, first), ...repetition);
  const lines = [...new Set(repetition.flatMap(({ line }) => line || []))].sort((a, b) => a - b).map(String);
  if (lines.length === 0) return "the loop around its call";
  return lines.length === 1
    ? `line ${lines[0]}`
    : `lines ${lines.length > 3 ? `${lines[0]} to ${lines.at(-1)}` : listed(lines)}`;
}
