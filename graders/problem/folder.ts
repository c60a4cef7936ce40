import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { packagePath } from "../package-root";
import { checkedFolder, checkSizes, isProblemFile, type ProblemFolder } from "./files";
import { decodeText } from "./text";

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** Other files, such as notes or an editor's own, are left where they are. */
export function readProblemFolder(folder: string): ProblemFolder {
  const nested = ["solutions", "mutants"].flatMap((inner) =>
    namesIn(join(folder, inner)).map((name) => `${inner}/${name}`),
  );
  const paths = [...namesIn(folder), ...nested].filter(isProblemFile);
  checkSizes(paths.map((path) => [path, statSync(join(folder, path)).size]));
  const files = paths.map((path): [string, string] => [path, decodeText(readFileSync(join(folder, path)), path)]);
  return checkedFolder(basename(resolve(folder)), files);
}

/** The folder itself if it is a problem's, and otherwise those inside it that are. */
export function problemFoldersIn(folder: string): string[] {
  const isProblem = (path: string): boolean =>
    ["problem.ts", "statement.md"].some((name) => existsSync(join(path, name)));
  return isProblem(folder)
    ? [folder]
    : namesIn(folder)
        .map((name) => join(folder, name))
        .filter(isProblem);
}

export function bundledProblem(id: string): ProblemFolder | undefined {
  const folder = problemFoldersIn(packagePath("problems")).find((path) => basename(path) === id);
  return folder === undefined ? undefined : readProblemFolder(folder);
}

export function bundledProblems(): ProblemFolder[] {
  return problemFoldersIn(packagePath("problems")).map(readProblemFolder);
}
