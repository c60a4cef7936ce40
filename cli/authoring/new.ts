import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { packagePath } from "../../graders/installation/package-root";
import { checkId, type ProblemFolder } from "../../graders/problem/files";
import { bundledProblem } from "../../graders/problem/folder";
import { scaffold } from "../../graders/problem/scaffold";
import { KINDS, type Kind } from "../../graders/questions/parts";
import { UsageError } from "../exit";
import { problemNamed } from "../grading/problems";

/** The tsconfig.json that lets an author's editor type-check the definition and the solutions. */
function editorSettings(): object {
  const paths = { "racecourse/authoring": [packagePath("graders", "authoring", "index.ts")] };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    lib: ["es2023"],
    module: "preserve",
    types: [],
    paths,
  };
  return { compilerOptions, include: [".", packagePath("graders", "compile", "declarations")] };
}

async function exampleOf(id: string, kind: string): Promise<ProblemFolder> {
  if (kind === "code") return scaffold(id);
  const kinds = [...Object.keys(KINDS), "generated"];
  if (!kinds.includes(kind)) throw new UsageError(`"${kind}" is not a kind. Use one of: code, ${kinds.join(", ")}.`);
  return (await import("../../graders/questions/templates")).exampleQuestion(id, kind as Kind);
}

async function puzzleOf(id: string, path: string): Promise<ProblemFolder> {
  const [, name, mutant] = path.match(/^(.+)\/(mutants\/[^/]+|starter\.ts)$/) ?? [];
  if (!name || !mutant) throw new UsageError("Name the mutant as <problem or folder>/mutants/<file>.ts.");
  return (await import("../../graders/services/puzzle")).puzzleFrom(id, problemNamed(name), mutant);
}

export async function newProblem(
  folder: string,
  { from, kind, puzzle }: { from?: string; kind: string; puzzle?: string },
): Promise<void> {
  if (existsSync(folder)) throw new UsageError(`${folder} is there already. Name a folder that is not.`);
  const id = basename(resolve(folder));
  checkId(id);
  const problem = puzzle
    ? await puzzleOf(id, puzzle)
    : from === undefined
      ? await exampleOf(id, kind)
      : bundledProblem(from);
  if (!problem) throw new UsageError(`There is no problem called ${from}. "racecourse problems" lists them.`);
  const files = { ...problem.files, "tsconfig.json": `${JSON.stringify(editorSettings(), null, 2)}\n` };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  console.log(`Made ${folder}. Change it, and check it with: racecourse verify ${folder}`);
}
