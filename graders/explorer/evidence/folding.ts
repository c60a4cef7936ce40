// Shortens the repetitions in a trace.
import { repeatsIn } from "../../collections/repeats";
import type { TraceEntry } from "../../report/report";
import { counted } from "../../report/wording";

/** A trace of no more entries than this shows every call. */
const SHORT_TRACE = 60;

/** Shows calls that repeat, on one thread or on several in turn, once and with their count. Their values may differ. */
export function foldCalls(trace: readonly TraceEntry[]): TraceEntry[] {
  if (trace.length <= SHORT_TRACE) return [...trace];
  const turns: TraceEntry[][] = [];
  for (const entry of trace) {
    if (entry.role === "call" || turns.at(-1)?.[0]?.thread !== entry.thread) turns.push([entry]);
    else turns.at(-1)?.push(entry);
  }
  const shapes = turns.map((entries, index) => {
    const [first, last] = [entries[0], entries.at(-1)] as [TraceEntry, TraceEntry];
    if (entries.some(({ mark }) => mark)) return String(index);
    const isWhole = first.role === "call" && last.role === "return";
    const method = first.role === "call" ? first.text.slice(0, first.text.indexOf("(")) : "";
    return `${first.thread} ${method} ${isWhole ? "" : entries.map(({ line }) => line)}`;
  });
  const folded: TraceEntry[] = [];
  for (const { start, period, count } of repeatsIn(shapes)) {
    const repetition = turns.slice(start, start + period).flat();
    for (const entry of repetition) folded.push(entry);
    if (count === 1) continue;
    const calls = repetition.filter(({ role }) => role === "call").length;
    const what = calls === 0 ? "those turns" : calls === 1 ? "that call" : `those ${calls} calls`;
    const { thread } = repetition.at(-1) as TraceEntry;
    folded.push({ thread, role: "note", text: `then ${counted(count - 1, "more time")}, as in ${what}` });
  }
  return folded;
}

const MAX_PERIOD = 12;
const MIN_REPETITIONS = 4;

/**
 * Shows steps that one thread repeats exactly, many times in a row, once and with their count. It does not use
 * `repeatsIn`, which would join steps of different threads and calls.
 */
export function foldLoops(trace: readonly TraceEntry[]): TraceEntry[] {
  const folded: TraceEntry[] = [];
  for (let at = 0; at < trace.length; ) {
    const { thread } = trace[at] as TraceEntry;
    const repetitionsOf = (period: number): number => {
      let end = at;
      for (; trace[end]?.thread === thread && trace[end]?.role === "step" && !trace[end]?.mark; end++) {
        const [entry, first] = [trace[end], trace[at + ((end - at) % period)]];
        if (entry?.line !== first?.line || entry?.text !== first?.text) break;
      }
      return Math.floor((end - at) / period);
    };
    let period = 1;
    while (period <= MAX_PERIOD && repetitionsOf(period) < MIN_REPETITIONS) period++;
    if (period > MAX_PERIOD) {
      folded.push(trace[at++] as TraceEntry);
      continue;
    }
    const repetitions = repetitionsOf(period);
    const text = `and ${period === 1 ? "that step" : `those ${period} steps`} ${counted(repetitions - 1, "more time")}`;
    folded.push(...trace.slice(at, at + period), { thread, role: "note", text });
    at += repetitions * period;
  }
  return folded;
}
