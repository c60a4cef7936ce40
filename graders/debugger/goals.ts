// Decides whether a frame of the debugger shows a failure, and so whether a puzzle's goal has been reached.
import type { Execution } from "../explorer/execution/execution";
import { violationAt } from "../explorer/properties/rules";
import type { Property } from "../problem/schema";
import type { FindingKind } from "../report/report";
import type { Frame } from "./replay";

/** Enough steps to recognise a spin in the small scenarios that people step through by hand. */
const SHORT_SPIN_LIMIT = 600;
/** These can be seen without running any thread further, so every frame is checked for them. */
const ALWAYS_CHECKED: FindingKind[] = ["deadlock", "data-race", "leak"];

/** The `goal` is looked for first, whatever its kind. */
export function failureAt(execution: Execution, rules: Property[], goal?: FindingKind): Frame["failure"] {
  let finding = execution.failure;
  for (const kind of new Set(goal ? [goal, ...ALWAYS_CHECKED] : ALWAYS_CHECKED))
    finding ??= violationAt(execution, rules, kind, SHORT_SPIN_LIMIT);
  return finding && { kind: finding.kind, message: finding.message };
}
