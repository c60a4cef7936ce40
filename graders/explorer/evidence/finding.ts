// Turns a witness into the finding that a student reads, with its scenario, schedule, trace and notes.

import type { Finding } from "../../report/report";
import { grouped } from "../../report/wording";
import { describeScenario, describeSize } from "../../scenario/scenario";
import { scenarioText } from "../../scenario/scenario-text";
import { scheduleText } from "../../scenario/schedule";
import type { Witness } from "../properties/witness";
import { causesOf } from "./causes";
import { foldCalls, foldLoops } from "./folding";

const MAX_TRACE = 300;

export function toFinding(witness: Witness, cause?: string): Finding {
  const { execution, finding } = witness;
  const { scenario, definition } = execution.system;
  const { sizeName, driver } = definition;
  // This may mark a step, so it comes before the trace is folded.
  const causes = causesOf(witness);
  const trace = foldLoops(foldCalls(execution.trace.entries));
  const dropped = trace.length - MAX_TRACE;
  const showsDriver = driver && trace.some(({ role, line, mark }) => role === "step" && !line && !mark);
  const notes = [
    ...(finding.notes ?? []),
    ...causes,
    cause,
    trace.map(({ move = 0 }) => execution.trace.surprises.get(move)).findLast(Boolean),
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
    // An execution may have run on past the end of its trace, to make sure of a spin. Those moves are left out.
    schedule: scheduleText(
      execution.moves.slice(
        0,
        execution.trace.entries.reduce((last, { move = 0 }) => Math.max(last, move), 0),
      ),
    ),
    threads: scenario.labels,
    trace: trace.slice(-MAX_TRACE).map((entry) => ({ ...entry, line: entry.line || undefined })),
  };
}
