// What a problem is made of, wherever it comes from: the package, a folder, the browser or a zip.
import { errorKind } from "../report/error-kind";

/** A problem as plain data, so that a course can store a version of it for good. */
export interface ProblemFolder {
  id: string;
  /** The text of each file, by its path. The course decides which of the files students may see. */
  files: Record<string, string>;
}

/** Something is wrong with a problem. The message names the file, and the line where there is one. */
export class BrokenProblem extends errorKind("BrokenProblem") {}

export const QUESTION = "question.yaml";
export const GENERATOR = "generator.ts";
export const isQuestion = ({ files }: ProblemFolder): boolean => QUESTION in files;

export const MAX_FILES = 100;
const MAX_FILE_BYTES = 256 * 1024;
const MAX_PROBLEM_BYTES = 900 * 1024;

const NAME = "\\w[\\w.-]{0,60}";
const PATH = new RegExp(
  `^((problem|starter|generator|program)\\.ts|question\\.yaml|(statement|hints|explanation)\\.md|${NAME}\\.svg|(solutions|mutants)/${NAME}\\.ts)$`,
);

export const isProblemFile = (path: string): boolean => PATH.test(path);

export function checkId(id: string): void {
  if (/^[a-z][a-z\d-]{0,49}$/.test(id)) return;
  throw new BrokenProblem(
    `"${id}" cannot be a problem's id: use up to 50 lower-case letters, digits and hyphens, starting with a letter.`,
  );
}

/** Throws unless the paths and sizes are within the limits. */
export function checkSizes(files: readonly [path: string, bytes: number][]): void {
  for (const [path, bytes] of files) {
    if (!isProblemFile(path)) {
      throw new BrokenProblem(
        `${path} is not a file that a problem can have. Those are problem.ts, starter.ts, statement.md, hints.md, explanation.md, *.svg, solutions/*.ts and mutants/*.ts, or for a question question.yaml, generator.ts and program.ts.`,
      );
    }
    if (bytes > MAX_FILE_BYTES) throw new BrokenProblem(`${path} is over 256 KB.`);
  }
  if (files.length > MAX_FILES) throw new BrokenProblem(`A problem has at most ${MAX_FILES} files.`);
  if (files.reduce((sum, [, bytes]) => sum + bytes, 0) > MAX_PROBLEM_BYTES)
    throw new BrokenProblem("A problem has at most 900 KB of files.");
}

/**
 * Checks the id and the files against the limits. It sorts the files by path, so that equal problems serialise alike.
 */
export function checkedFolder(id: string, files: readonly [path: string, text: string][]): ProblemFolder {
  checkId(id);
  checkSizes(files.map(([path, text]) => [path, new TextEncoder().encode(text).length]));
  return { id, files: Object.fromEntries(files.toSorted(([a], [b]) => (a < b ? -1 : 1))) };
}

export function filesUnder(
  { files }: ProblemFolder,
  folder: "solutions" | "mutants",
): [path: string, source: string][] {
  return Object.entries(files).filter(([path]) => path.startsWith(`${folder}/`));
}

/** Returns the source of the first solution, which is the one that submissions are compared with. */
export const referenceOf = (problem: ProblemFolder): string => filesUnder(problem, "solutions")[0]?.[1] ?? "";

/** The path of the file that holds the author's own code, which has to run in a sandbox. */
export const definitionPath = (problem: ProblemFolder): string => (isQuestion(problem) ? GENERATOR : "problem.ts");

export function definitionSource(problem: ProblemFolder): string {
  const definition = problem.files[definitionPath(problem)];
  if (definition === undefined) throw new BrokenProblem(`${definitionPath(problem)} is missing.`);
  return definition;
}
