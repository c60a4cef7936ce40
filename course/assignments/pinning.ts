// A course pins one version of each problem, and students get that version. Pinning also brings in the points and
// rubric that the version's author gave it.

import type { ProblemInfo } from "../../graders/problem/info";
import { type Actor, recordChange } from "../access/audit";
import type { Transaction } from "../database/connection";
import type { CourseProblem } from "../database/generated/client";
import { rounded } from "../formats/points";
import { studentAccountsOf } from "../people/students";
import { fullMarks } from "../problems/versions";
import { Refusal } from "../refusal";

export async function infoOf(tx: Transaction, id: string): Promise<ProblemInfo> {
  return JSON.parse((await tx.problemVersion.findUniqueOrThrow({ where: { id }, select: { info: true } })).info);
}

function rubricOf(info: ProblemInfo, worth: number): { text: string; points: number; position: number }[] {
  return (
    info.rubric?.map(({ text, points }, position) => ({
      text,
      points: rounded((points * worth) / (fullMarks(info) || 1)),
      position,
    })) ?? []
  );
}

export async function addProblem(
  tx: Transaction,
  data: Pick<CourseProblem, "courseId" | "versionId"> & Partial<CourseProblem>,
): Promise<CourseProblem> {
  const info = await infoOf(tx, data.versionId);
  const points = fullMarks(info);
  return tx.courseProblem.create({
    data: { slug: info.id, ...data, points, rubric: { create: rubricOf(info, points) } },
  });
}

/**
 * Pins another version. Points and rubric follow the author's until a student submits or is marked. After that only
 * staff change them.
 */
export async function pin(
  tx: Transaction,
  actor: Actor,
  { id, ...problem }: CourseProblem,
  versionId: string,
): Promise<void> {
  const [before, after] = [await infoOf(tx, problem.versionId), await infoOf(tx, versionId)];
  const byStudent = studentAccountsOf(problem.courseId);
  const isUsed = await tx.courseProblem.count({
    where: { id, OR: [{ submissions: { some: { user: byStudent } } }, { reviews: { some: {} } }] },
  });
  if (isUsed && (before.kind === "code") !== (after.kind === "code")) {
    throw new Refusal(
      `${before.title} has submissions, so it cannot change between code and a question. Give the new one another id.`,
      409,
    );
  }
  const points = isUsed || problem.pool || problem.points !== fullMarks(before) ? problem.points : fullMarks(after);
  const hasNewRubric = !isUsed && JSON.stringify(before.rubric) !== JSON.stringify(after.rubric);
  const rubric = hasNewRubric ? { deleteMany: {}, create: rubricOf(after, points) } : undefined;
  await tx.courseProblem.update({ where: { id }, data: { versionId, points, rubric } });
  if (versionId === problem.versionId) return;
  const changes = [
    `took version ${versionId.slice(0, 8)}`,
    points !== problem.points && `points from ${problem.points} to ${points}`,
    hasNewRubric && "its rubric replaced the earlier one",
  ];
  await recordChange(tx, actor, "grade", `${problem.slug}: ${changes.filter(Boolean).join("; ")}.`);
}
