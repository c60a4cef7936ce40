import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { packagePath } from "../package-root";

/** A problem as plain data, so that a course can store a version of it for good. */
export interface ProblemFolder {
  id: string;
  /**
   * Text by path. `problem.ts` is the definition. Students may see `statement.md`, the `.svg` files beside it and
   * `starter.ts`, and never anything else, such as `solutions/` and `mutants/`.
   */
  files: Record<string, string>;
}

function readProblemFolder(folder: string): ProblemFolder {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join("/"))
    .sort();
  const files = paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]);
  return { id: basename(folder), files: Object.fromEntries(files) };
}

export function bundledProblems(): ProblemFolder[] {
  const bank = packagePath("problems");
  return readdirSync(bank, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => readProblemFolder(join(bank, entry.name)))
    .sort((a, b) => a.id.localeCompare(b.id));
}
