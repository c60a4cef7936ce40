// A problem's failing submissions, grouped by how they fail.

import { filesUnder, isQuestion, type ProblemFolder } from "../../graders/problem/files";
import { gradeSubmission } from "../../graders/services/grade";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import { sandboxes } from "../runtime/sandboxes";
import { type Failure, failureIn, reviewQueue } from "./review-queue";

export interface Group {
  /** The failure of the group's first member. */
  failure: Failure;
  members: { id: string; name: string }[];
}

/** Gives the groups, largest first, and how many students pass everything. */
export async function failureGroups(
  user: User,
  courseId: string,
  slug: string,
): Promise<{ passing: number; groups: Group[] }> {
  const { rows } = await reviewQueue(user, courseId, slug, {});
  const groups = new Map<string, Group>();
  for (const { id, name, failure } of rows) {
    if (!failure) continue;
    if (!groups.has(failure.key)) groups.set(failure.key, { failure, members: [] });
    groups.get(failure.key)?.members.push({ id, name });
  }
  const passing = rows.filter(({ failure }) => !failure).length;
  return { passing, groups: [...groups.values()].sort((a, b) => b.members.length - a.members.length) };
}

type SimilarMutants = Record<string, string[]>;
const byVersion = new Map<string, Promise<SimilarMutants>>();

async function gradeExamples(problem: ProblemFolder): Promise<SimilarMutants> {
  const names: SimilarMutants = {};
  if (isQuestion(problem)) return names;
  for (const [path, source] of [
    ["the starter", problem.files["starter.ts"] ?? ""],
    ...filesUnder(problem, "mutants"),
  ] as [string, string][]) {
    const key = failureIn(await gradeSubmission(sandboxes(), { problem, source, untilFailure: true }))?.key;
    if (key) names[key] = [...(names[key] ?? []), path.replace(/^mutants\/|\.ts$/g, "").replaceAll("-", " ")];
  }
  return names;
}

/**
 * For each failure's key, gives the names of the author's mutants that fail in the same way. The names suggest what the
 * students' mistake may be.
 */
export async function similarMutantsOf(user: User, courseId: string, slug: string): Promise<SimilarMutants> {
  await authorize(user, courseId, "review");
  const { version } = found(
    await database().courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      select: { version: { select: { id: true, files: true } } },
    }),
  );
  if (!byVersion.has(version.id))
    byVersion.set(version.id, gradeExamples({ id: slug, files: JSON.parse(version.files) }));
  return byVersion.get(version.id) as Promise<SimilarMutants>;
}
