// A problem's examples are its starter and its mutants. How each of them fails is stored with the version, so that staff
// can be told which of them a group of students fails like.
import { readFileSync } from "node:fs";
import { packagePath } from "../../graders/installation/package-root";
import { filesUnder, isQuestion, type ProblemFolder } from "../../graders/problem/files";
import type { Finding } from "../../graders/report/report";
import { database } from "../database/connection";
import { problemBank } from "./bank";

export const STARTER = "starter.ts";
/** The keys of the bank's examples, by problem and path. The bank's test holds them to what the graders find. */
export const BUNDLED_FAILURES = packagePath("problems", "example-failures.json");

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

/** The bank is verified before a release and not on each site, so how its examples fail comes with the release. */
export async function storeBundledFailures(): Promise<void> {
  const keys: Record<string, Record<string, string>> = JSON.parse(readFileSync(BUNDLED_FAILURES, "utf8"));
  const data = [...problemBank()].flatMap(([id, { versionId }]) =>
    Object.entries(keys[id] ?? {}).map(([path, key]) => ({ versionId, path, key })),
  );
  const where = { versionId: { in: [...new Set(data.map(({ versionId }) => versionId))] } };
  const stored = await database().exampleFailure.findMany({ where });
  const known = new Set(stored.map(({ versionId, path, key }) => `${versionId} ${path} ${key}`));
  if (data.every(({ versionId, path, key }) => known.has(`${versionId} ${path} ${key}`))) return;
  await database().$transaction(async (tx) => {
    await tx.exampleFailure.deleteMany({ where });
    await tx.exampleFailure.createMany({ data });
  });
}
