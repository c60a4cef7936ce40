// Reads problems from disk, including those that are bundled with the package.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { packagePath } from "../installation/package-root";
import { checkedFolder, checkSizes, isProblemFile, type ProblemFolder, QUESTION } from "./files";
import { decodeText } from "./text";

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** Reads the files that a problem can have. It ignores any others, such as notes or an editor's backups. */
export function readProblemFolder(folder: string): ProblemFolder {
  const nested = ["solutions", "mutants"].flatMap((inner) =>
    namesIn(join(folder, inner)).map((name) => `${inner}/${name}`),
  );
  const paths = [...namesIn(folder), ...nested].filter(isProblemFile);
  checkSizes(paths.map((path) => [path, statSync(join(folder, path)).size]));
  const files = paths.map((path): [string, string] => [path, decodeText(readFileSync(join(folder, path)), path)]);
  return checkedFolder(basename(resolve(folder)), files);
}

/**
 * Returns the folder itself if it holds a problem, and otherwise the problem folders up to `depth` levels inside it.
 */
export function problemFoldersIn(folder: string, depth = 2): string[] {
  if (["problem.ts", "statement.md", QUESTION].some((name) => existsSync(join(folder, name)))) return [folder];
  if (depth === 0 || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return namesIn(folder).flatMap((name) => problemFoldersIn(join(folder, name), depth - 1));
}

export function bundledProblem(id: string): ProblemFolder | undefined {
  const folder = problemFoldersIn(packagePath("problems")).find((path) => basename(path) === id);
  return folder === undefined ? undefined : readProblemFolder(folder);
}

export function bundledProblems(): ProblemFolder[] {
  return problemFoldersIn(packagePath("problems")).map(readProblemFolder);
}
