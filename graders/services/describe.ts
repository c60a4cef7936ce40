// Reads a problem's title, checks and so on. For a problem of code, that means running its definition in a sandbox.
import { definitionSource, isQuestion, type ProblemFolder } from "../problem/files";
import type { ProblemInfo } from "../problem/info";
import { throwAsBrokenProblem } from "./limits";
import type { Sandboxes } from "./sandboxes";

/** Throws a `BrokenProblem` if the problem is broken. */
export async function describeProblem(sandboxes: Sandboxes, problem: ProblemFolder): Promise<ProblemInfo> {
  // The libraries that read a question are slow to load, and grading code needs none of them.
  if (isQuestion(problem)) return (await import("../questions/file")).describeQuestion(problem);
  const key = `${problem.id}\n${definitionSource(problem)}`;
  const info =
    sandboxes.descriptions.get(key) ??
    (await sandboxes.askNewRunner<ProblemInfo>(problem, { task: "describe" }).catch(throwAsBrokenProblem));
  sandboxes.descriptions.set(key, info);
  return info;
}

/** Describes problems that ship with the package. They trust each other, so they can share one sandbox. */
export function describeBundled(sandboxes: Sandboxes, problems: readonly ProblemFolder[]): Promise<ProblemInfo[]> {
  return sandboxes.runners.withNewRunner(async (runner) => {
    const infos: ProblemInfo[] = [];
    for (const problem of problems) {
      if (isQuestion(problem)) infos.push(await describeProblem(sandboxes, problem));
      else infos.push(await sandboxes.replyTo<ProblemInfo>(runner, problem, { task: "describe" }));
    }
    return infos;
  });
}
