// Turns a walk into what a student reads.
import { scheduleText } from "../debugger/schedule";
import { describeScenario, describeSize } from "../problem/scenario";
import { scenarioText } from "../problem/scenario-text";
import type { Finding, TraceEntry } from "../report/report";
import { grouped } from "../report/wording";
import { BLOCKED } from "../sync/step";
import { causesOf } from "./causes";
import { foldCalls, foldLaps } from "./folding";
import type { Walk } from "./walk";
import type { Witness } from "./witness";

const MAX_TRACE = 300;

/** Adds the step that a thread is about to take, without taking it. */
export function showNext(walk: Walk, thread: number, mark: TraceEntry["mark"]): ReturnType<Walk["next"]> {
  const { step, line } = walk.next(thread);
  const { kind } = step;
  const result = kind.model(walk.memory, thread, step, 0);
  const waiting = result === BLOCKED || kind.spurious?.(walk.memory, thread, step);
  const text =
    (waiting && kind.waiting?.(step, walk.names, walk.memory, thread)) || kind.describe(step, result, walk.names);
  walk.announce(thread);
  walk.note({ thread, line, role: "step", text, mark });
  return { step, line };
}

export function toFinding(witness: Witness, cause?: string): Finding {
  const { walk, finding } = witness;
  const { scenario, definition } = walk.world;
  const { sizeName, driver } = definition;
  // This may mark a step, so it comes before the trace is folded.
  const causes = causesOf(witness);
  const trace = foldLaps(foldCalls(walk.trace));
  const dropped = trace.length - MAX_TRACE;
  const showsDriver = driver && trace.some(({ role, line, mark }) => role === "step" && !line && !mark);
  const notes = [
    ...(finding.notes ?? []),
    ...causes,
    cause,
    trace.map(({ move = 0 }) => walk.surprises.get(move)).findLast(Boolean),
    showsDriver && "Steps with no line number are in the problem's own code, which calls yours.",
    dropped > 0 && `The first ${grouped(dropped)} steps are not shown.`,
  ].filter((note): note is string => Boolean(note));
  const built = `built ${sizeName === "threads" ? "for" : "with"} ${describeSize(scenario.size, sizeName)}`;
  return {
    ...finding,
    line: finding.line || undefined,
    context: `Found with ${describeScenario(scenario)}${sizeName && `, on an object ${built}`}.`,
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
