import type { ProblemFolder } from "../problem/files";
import type { Exploration, Finding } from "../report/report";
import type { ExploreRequest } from "../runner/messages";
import { findingForLimit } from "./limits";
import type { Sandboxes } from "./sandboxes";

function unexplored(finding: Finding): Exploration {
  return { version: 1, coverage: { extent: "bounded", scenarios: 0, states: 0 }, finding };
}

/** Searches one scenario. Rejects with a `ScenarioError` if it does not fit the problem, and for a fault of the grader. */
export async function exploreScenario(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  source: string,
  request: ExploreRequest,
): Promise<Exploration> {
  const { compiler } = sandboxes;
  const [, programs] = await Promise.all([compiler.compileDefinition(problem), compiler.compileSubmission(source)]);
  if ("kind" in programs) return unexplored(programs);
  return sandboxes
    .askNewRunner<Exploration>(problem, { task: "explore", programs, exploration: request })
    .catch((error: unknown) => unexplored(findingForLimit(error, "runner")));
}
