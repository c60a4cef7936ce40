// Turns a walk into what a student reads.
import { describeScenario } from "../problem/scenario";
import type { Finding, TraceEntry } from "../report/report";
import { listed } from "../report/wording";
import { BLOCKED, type Memory } from "../sync/step";
import type { Walk } from "./walk";

export interface Witness {
  walk: Walk;
  finding: Finding;
}

const MAX_TRACE = 300;

/** Adds the step that a thread is about to take, without taking it. */
export function showNext(walk: Walk, thread: number, mark: TraceEntry["mark"]): ReturnType<Walk["next"]> {
  const { step, line } = walk.next(thread);
  const { kind } = step;
  const readOnly: Memory = { get: walk.memory.get, set: () => {} };
  const result = kind.model(readOnly, thread, step, 0);
  const waiting = result === BLOCKED || kind.spurious?.(readOnly, thread, step);
  const text =
    (waiting && kind.waiting?.(step, walk.names, readOnly, thread)) || kind.describe(step, result, walk.names);
  walk.announce(thread);
  walk.trace.push({ thread, line, role: "step", text, mark });
  return { step, line };
}

/** Cuts a spin, the entries from `start` on, down to its lead-in and one lap. Gives the lap's first line. */
export function foldSpin(trace: TraceEntry[], start: number): number | undefined {
  const steps = trace.splice(start);
  const same = (a: number, b: number): boolean =>
    steps[a]?.line === steps[b]?.line && steps[a]?.role === steps[b]?.role;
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
  return lap[0]?.line;
}

export function toFinding({ walk, finding }: Witness, sizeName: string): Finding {
  const { scenario, size } = walk.world;
  const fields = ["wrong-result", "deadlock", "livelock", "exception", "misuse"].includes(finding.kind)
    ? walk.changedFields()
    : [];
  const privacy =
    fields.length > 0
      ? ` The run changed ${listed(fields)}: ordinary fields and variables are private, and no other thread sees them.`
      : "";
  const dropped = walk.trace.length - MAX_TRACE;
  return {
    ...finding,
    message: finding.message + privacy,
    context: `Found with ${sizeName} ${size}, ${describeScenario(scenario)}.`,
    notes: dropped > 0 ? [...(finding.notes ?? []), `The first ${dropped} steps are not shown.`] : finding.notes,
    threads: scenario.labels,
    trace: walk.trace.slice(-MAX_TRACE),
  };
}
