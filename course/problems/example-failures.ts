// A problem's examples are its starter and its mutants. How each of them fails is stored with the version, so that staff
// can be told which of them a group of students fails like.
import { filesUnder, isQuestion, type ProblemFolder } from "../../graders/problem/files";
import type { Finding } from "../../graders/report/report";
import { database } from "../database/connection";

export const STARTER = "starter.ts";

/** Pairs of a path and a source. */
export const examplesIn = (problem: ProblemFolder): [string, string][] =>
  isQuestion(problem) ? [] : [[STARTER, problem.files[STARTER] ?? ""], ...filesUnder(problem, "mutants")];

/** Two programs fail alike if their first findings have the same key. */
export const failureKey = (checkId: string, { kind, scenario }: Finding): string =>
  [kind, checkId, scenario?.size, scenario?.text].join("/");

/** An example with no `key` fails like nobody. */
export async function storeExampleFailure(versionId: string, path: string, key: string | undefined): Promise<void> {
  await database().exampleFailure.upsert({
    where: { versionId_path: { versionId, path } },
    create: { versionId, path, key },
    update: { key },
  });
}
