import type { ProblemFolder } from "../problem/files";
import type { Measurement } from "../stress/measure";
import { throwAsScenarioError } from "./limits";
import type { Sandboxes } from "./sandboxes";

/** Measures each source's calls a second on real threads. Throws a `ScenarioError` if one fails to compile or to run. */
export async function measureThroughput(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  sources: string[],
  size: number,
  signal: AbortSignal,
): Promise<Measurement> {
  const submissions = await Promise.all(sources.map((source) => sandboxes.compiler.compileCached(source)));
  return sandboxes.runners
    .withAbortableRunner(signal, (runner) =>
      sandboxes.replyTo<Measurement>(runner, problem, { task: "measure", submissions, size }),
    )
    .catch(throwAsScenarioError);
}
