// Turns a walk into what a student reads.
import { scheduleText } from "../debugger/schedule";
import { describeScenario, describeSize, scenarioText } from "../problem/scenario";
import type { Finding, TraceEntry } from "../report/report";
import { listed } from "../report/wording";
import { BLOCKED, type Memory } from "../sync/step";
import { foldLaps } from "./folding";
import type { Walk } from "./walk";
import type { Witness } from "./witness";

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
  walk.note({ thread, line, role: "step", text, mark });
  return { step, line };
}

export function toFinding({ walk, finding }: Witness, sizeName: string): Finding {
  const { scenario } = walk.world;
  const fields = ["wrong-result", "deadlock", "livelock", "exception", "misuse"].includes(finding.kind)
    ? walk.changedFields()
    : [];
  const privacy =
    fields.length > 0
      ? ` The run changed ${listed(fields)}. If that was meant for other threads: ordinary fields and variables are private.`
      : "";
  const trace = foldLaps(walk.trace);
  const dropped = trace.length - MAX_TRACE;
  return {
    ...finding,
    message: finding.message + privacy,
    line: finding.line || undefined,
    context: `Found with ${describeSize(scenario.size, sizeName)}, ${describeScenario(scenario)}.`,
    notes: dropped > 0 ? [...(finding.notes ?? []), `The first ${dropped} steps are not shown.`] : finding.notes,
    scenario: { size: scenario.size, text: scenarioText(scenario) },
    // A walk may have gone on, to be sure, past what it shows.
    schedule: scheduleText(
      walk.moves.slice(
        0,
        walk.trace.reduce((last, { move = 0 }) => Math.max(last, move), 0),
      ),
    ),
    threads: scenario.labels,
    trace: trace.slice(-MAX_TRACE).map((entry) => ({ ...entry, line: entry.line || undefined })),
  };
}
