import { statSync } from "node:fs";
import { basename } from "node:path";
import { packagePath } from "../../graders/installation/package-root";
import { isQuestion, type ProblemFolder } from "../../graders/problem/files";
import { problemFoldersIn, readProblemFolder } from "../../graders/problem/folder";
import { Sandboxes } from "../../graders/services/sandboxes";
import { UsageError } from "../exit";

/** Runs `work` with new sandboxes, and closes them afterwards. `runs` is explained in `SandboxOptions`. */
export async function withSandboxes<T>(runs: number, work: (sandboxes: Sandboxes) => Promise<T>): Promise<T> {
  const sandboxes = new Sandboxes({ runs });
  // Closing kills the sandboxes at once, so the command does not wait for them to exit.
  return work(sandboxes).finally(() => void sandboxes.close());
}

/**
 * Finds problem folders. `name` is a bundled problem's id, the path of a problem's folder, or the path of a folder of
 * problems.
 */
export function foldersNamed(name: string): string[] {
  const bundled = problemFoldersIn(packagePath("problems")).filter((folder) => basename(folder) === name);
  const isFolder = statSync(name, { throwIfNoEntry: false })?.isDirectory();
  const folders = bundled.length > 0 || !isFolder ? bundled : problemFoldersIn(name);
  if (folders.length > 0) return folders;
  throw new UsageError(
    isFolder
      ? `There is no problem.ts or question.yaml in ${name} or in a folder inside it.`
      : `There is no problem called ${name}. "racecourse problems" lists them.`,
  );
}

export function problemNamed(name: string): ProblemFolder {
  const [folder = "", ...others] = foldersNamed(name);
  if (others.length > 0) throw new UsageError(`${name} holds several problems. Name the folder of one.`);
  const problem = readProblemFolder(folder);
  if (isQuestion(problem))
    throw new UsageError(`${name} is a question, which is answered on the site and takes no code.`);
  return problem;
}
