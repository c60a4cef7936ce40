import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { packagePath } from "../../graders/installation/package-root";
import { BrokenProblem, filesUnder, type ProblemFolder } from "../../graders/problem/files";
import { problemFoldersIn, readProblemFolder } from "../../graders/problem/folder";
import { printable } from "../../graders/report/text";
import type { Sandboxes } from "../../graders/services/sandboxes";
import type { MutantResult } from "../../graders/verification/mutate";
import { failureText, type VerificationResult, verify } from "../../graders/verification/verify";
import { EXIT, UsageError } from "../exit";
import { foldersNamed, withSandboxes } from "../grading/problems";

interface Options {
  json?: boolean;
  mutate?: boolean;
  solution?: string;
}

interface Result {
  id: string;
  ok: boolean;
  trials: Omit<VerificationResult, "finding">[];
  mutants?: (MutantResult & { solution: string })[];
}

/** The path, in a problem's folder, of the solution that `--solution` names. */
const solutionPath = (name: string): string => `solutions/${basename(name, ".ts")}.ts`;

function solutionsNamed(problem: ProblemFolder, name: string | undefined): [path: string, source: string][] {
  const all = filesUnder(problem, "solutions");
  if (name === "first") return all.slice(0, 1);
  return all.filter(([path]) => name === undefined || path === solutionPath(name));
}

async function mutantsOf(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  name: string | undefined,
): Promise<Result["mutants"]> {
  const { mutate } = await import("../../graders/verification/mutate");
  const mutants: Result["mutants"] = [];
  for (const [solution, source] of solutionsNamed(problem, name))
    for await (const fate of mutate(sandboxes, problem, source)) mutants.push({ solution, ...fate });
  return mutants;
}

async function resultOf(sandboxes: Sandboxes, folder: string, { mutate, solution }: Options): Promise<Result> {
  let problem: ProblemFolder;
  try {
    problem = readProblemFolder(folder);
  } catch (error) {
    if (!(error instanceof BrokenProblem)) throw error;
    return { id: basename(folder), ok: false, trials: [{ subject: folder, ok: false, detail: error.message }] };
  }
  const trials: Result["trials"] = [];
  for await (const { subject, ok, detail } of verify(sandboxes, problem)) trials.push({ subject, ok, detail });
  const verifies = trials.every(({ ok }) => ok);
  const mutants = verifies && mutate ? await mutantsOf(sandboxes, problem, solution) : undefined;
  return { id: problem.id, ok: verifies && !mutants?.some(({ fate }) => fate === "missed"), trials, mutants };
}

const SURVIVORS: Partial<Record<MutantResult["fate"], string>> = {
  missed: "earns full marks, but is wrong:",
  confirmed: "earns full marks, and is correct in the audit scenarios too",
  unconfirmed: "earns full marks, and no audit scenario settles it",
};

function textOf({ id, ok, trials, mutants }: Result): string {
  const count = (...fates: MutantResult["fate"][]): number =>
    mutants?.filter(({ fate }) => fates.includes(fate)).length ?? 0;
  const derived = mutants
    ? `; of ${mutants.length} derived mutants, ${count("uncompilable")} do not compile and ${count("caught")} are caught`
    : "";
  return [
    `${ok ? "ok    " : "FAILED"}  ${id} (${trials.filter((trial) => trial.ok).length} of ${trials.length} trials${derived})`,
    ...trials.filter((trial) => !trial.ok).map((trial) => `  ${failureText(trial)}`),
    ...(mutants ?? []).flatMap(({ solution, line, change, fate, detail = "" }) =>
      SURVIVORS[fate] ? `  ${solution}:${line}: "${change}" ${SURVIVORS[fate]} ${detail}`.trimEnd() : [],
    ),
  ]
    .map(printable)
    .join("\n");
}

export async function verifyProblems(names: string[], options: Options): Promise<void> {
  const waiting = names.length > 0 ? names.flatMap(foldersNamed) : problemFoldersIn(packagePath("problems"));
  const { solution } = options;
  if (solution && solution !== "first" && !waiting.some((folder) => existsSync(join(folder, solutionPath(solution)))))
    throw new UsageError(`There is no solution called ${solution}. Name a file under solutions/, or "first".`);
  const results: Result[] = [];
  const verifyWaiting = (): Promise<void> =>
    withSandboxes(Number.POSITIVE_INFINITY, async (sandboxes) => {
      for (let folder = waiting.shift(); folder; folder = waiting.shift()) {
        const result = await resultOf(sandboxes, folder, options);
        results.push(result);
        if (!options.json) console.log(textOf(result));
      }
    });
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism(), waiting.length) }, verifyWaiting));
  if (options.json)
    console.log(
      JSON.stringify(
        results.sort((a, b) => a.id.localeCompare(b.id)),
        null,
        2,
      ),
    );
  process.exitCode = results.every(({ ok }) => ok) ? EXIT.passed : EXIT.failed;
}
