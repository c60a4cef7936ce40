// Runs schedules for the debugger and for puzzles. Both functions throw a `ScenarioError` for a mistake of the user's.
import type { Replay, ReplayRequest } from "../debugger/replay";
import { definitionSource, type ProblemFolder } from "../problem/files";
import { CPU_SECONDS, throwAsScenarioError } from "./limits";
import type { Sandboxes } from "./sandboxes";

export async function replaySchedule(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  source: string,
  replay: ReplayRequest,
): Promise<Replay> {
  const programs = await sandboxes.compiler.compileCached(source);
  const replayed = await sandboxes.runners
    .withReusedRunner(definitionSource(problem) + source, CPU_SECONDS.debugger, (runner) =>
      sandboxes.replyTo<Replay>(runner, problem, { task: "replay", programs, replay }),
    )
    .catch(throwAsScenarioError);
  return { ...replayed, aliases: programs.aliases };
}

/** Looks for the shortest schedule that reaches `replay.goal`. Gives none unless `replay.schedule` reaches it. */
export async function shortenSchedule(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  source: string,
  replay: ReplayRequest,
): Promise<string | undefined> {
  const programs = await sandboxes.compiler.compileCached(source);
  const { shortest } = await sandboxes
    .askNewRunner<{ shortest?: string }>(problem, { task: "shorten", programs, replay })
    .catch(throwAsScenarioError);
  return shortest;
}
