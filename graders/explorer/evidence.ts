// Turns a walk into what a student reads.
import { scheduleText } from "../debugger/schedule";
import type { Definition } from "../problem/definition";
import { describeScenario, describeSize, scenarioText } from "../problem/scenario";
import type { Finding, TraceEntry } from "../report/report";
import { grouped, listed } from "../report/wording";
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

/** Only a guess at the cause, and none at all where one thread makes every call. */
function privacyNote({ walk, finding }: Witness): string | undefined {
  if (!["wrong-result", "deadlock", "livelock", "exception", "misuse"].includes(finding.kind)) return undefined;
  if (walk.world.scenario.threads.filter((calls) => calls.length > 0).length < 2) return undefined;
  const fields = walk.changedFields();
  if (fields.length === 0) return undefined;
  const are = fields.length > 1 ? "are" : "is";
  return `This run changed ${listed(fields)}, which ${are} not in shared memory: each thread has its own copy. That matters only if another thread was meant to see the change.`;
}

export function toFinding(witness: Witness, { sizeName, driver }: Definition): Finding {
  const { walk, finding } = witness;
  const { scenario } = walk.world;
  const trace = foldLaps(walk.trace);
  const dropped = trace.length - MAX_TRACE;
  const showsDriver = driver && trace.some(({ role, line, mark }) => role === "step" && !line && !mark);
  const notes = [
    ...(finding.notes ?? []),
    trace.map(({ move = 0 }) => walk.surprises.get(move)).findLast(Boolean),
    privacyNote(witness),
    showsDriver && "Steps with no line number are in the problem's own code, which calls yours.",
    dropped > 0 && `The first ${grouped(dropped)} steps are not shown.`,
  ].filter((note): note is string => Boolean(note));
  const built = `built ${sizeName === "threads" ? "for" : "with"} ${describeSize(scenario.size, sizeName)}`;
  return {
    ...finding,
    line: finding.line || undefined,
    context: `Found with ${describeScenario(scenario)}, on an object ${built}.`,
    notes: notes.length > 0 ? notes : undefined,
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
