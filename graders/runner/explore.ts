// Searches one scenario that a user has written, as far as the sandbox's limits allow.

import { getHeapStatistics } from "node:v8";
import type { LoadedSubmission } from "../explorer/execution/system";
import { Explorer } from "../explorer/listed/explorer";
import type { Limits } from "../explorer/listed/scenario-searches";
import { isGeneral } from "../problem/rules";
import type { Exploration } from "../report/report";
import { counted } from "../report/wording";
import { cpuSecondsUsed } from "../sandbox/cpu-time";
import { parseScenario, ScenarioError } from "../scenario/scenario";
import type { ExploreRequest } from "./messages";

/**
 * The search stops at these limits. They are below the sandbox's own, which leaves room to read the rules off the
 * graph.
 */
const [CPU_SECONDS, HEAP_MB, RESIDENT_MB] = [40, 220, 700];
const POLL_MS = 20;

/** A grading never stops by the clock, since its score must not depend on load. An exploration has no score. */
function watchResources(): Limits["watch"] {
  const deadline = cpuSecondsUsed() + CPU_SECONDS;
  let nextLook = 0;
  return () => {
    if (performance.now() < nextLook) return undefined;
    if (cpuSecondsUsed() > deadline) return "time";
    if (getHeapStatistics().used_heap_size > HEAP_MB * 2 ** 20 || process.memoryUsage.rss() > RESIDENT_MB * 2 ** 20)
      return "memory";
    nextLook = performance.now() + POLL_MS;
    return undefined;
  };
}

/** Throws a `ScenarioError` if the scenario is not one of this problem's. */
export function explore(
  submission: LoadedSubmission,
  { scenario: text, size, states, outcomes }: ExploreRequest,
): Exploration {
  const { definition } = submission;
  const scenario = parseScenario(text, size, definition, text.includes("marker") ? submission.marker() : undefined);
  const { length } = scenario.threads;
  if (definition.sizeName === "threads" && size < length) {
    throw new ScenarioError(`The size is the number of threads, and the scenario has ${counted(length, "thread")}.`);
  }
  const visible = definition.checks.flatMap((check) =>
    "properties" in check && !check.hidden ? check.properties : [],
  );
  const rules = [...new Map(visible.map((rule) => [JSON.stringify(rule), rule])).values()];
  const unchecked = rules.flatMap((rule) => (!isGeneral(rule) && "premise" in rule && rule.premise) || []);
  const explorer = new Explorer(submission, { states, watch: watchResources() });
  const verdict = explorer.check(rules.filter(isGeneral), [scenario]);
  return {
    version: 1,
    ...verdict,
    outcomes: outcomes ? explorer.outcomes(scenario, verdict.coverage) : undefined,
    unchecked: unchecked.length > 0 ? unchecked : undefined,
  };
}
