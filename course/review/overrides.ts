// Overrides that apply to all of a student's attempts at a problem: listing a student's, and setting many at once.
import { fullName, recordChange } from "../access/audit";
import { authorize, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { Membership, Review } from "../database/generated/client";
import { notify } from "../notifications/notify";
import { EVERY_ATTEMPT } from "./marks-key";

/** A student's overrides and their revisions, by problem. */
export async function overridesOf(
  user: User,
  courseId: string,
  memberId: string,
): Promise<Record<string, { revision: number; override: number | null; reason: string }>> {
  await authorize(user, courseId, "review");
  const rows = await database().review.findMany({
    where: { memberId, answer: EVERY_ATTEMPT, problem: { courseId } },
    select: { revision: true, override: true, reason: true, problem: { select: { slug: true } } },
  });
  return Object.fromEntries(rows.map(({ problem, ...marks }) => [problem.slug, marks]));
}

/** Reads the overrides on these problems, and gives a function that finds one student's. */
export async function storedOverrides(
  db: Transaction,
  problemIds: string[],
): Promise<(memberId: string, problemId: string) => Pick<Review, "id" | "override"> | undefined> {
  const rows = await db.review.findMany({
    where: { problemId: { in: problemIds }, answer: EVERY_ATTEMPT },
    select: { id: true, memberId: true, problemId: true, override: true },
  });
  const stored = new Map(rows.map((row) => [`${row.memberId} ${row.problemId}`, row]));
  return (memberId, problemId) => stored.get(`${memberId} ${problemId}`);
}

export const describeOverride = (before: number | null, after: number | null, reason: string): string =>
  `override from ${before ?? "none"} to ${after ?? "none"}${reason && `, because: ${reason}`}`;

interface NewOverride {
  student: Membership;
  problem: { id: string; slug: string };
  points: number;
}

/** Sets the overrides with a statement for each distinct number of points, and keeps the rubric items that are ticked. */
export async function setOverrides(tx: Transaction, actor: Member, all: NewOverride[], reason: string): Promise<void> {
  const storedFor = await storedOverrides(tx, [...new Set(all.map(({ problem }) => problem.id))]);
  const changes = all.map((one) => ({ ...one, before: storedFor(one.student.id, one.problem.id) }));
  const common = { reason, reviewer: actor.name };
  await tx.review.createMany({
    data: changes
      .filter(({ before }) => !before)
      .map(({ student, problem, points }) => ({
        ...common,
        memberId: student.id,
        problemId: problem.id,
        override: points,
        revision: 1,
      })),
  });
  const existing = changes.filter(({ before }) => before);
  for (const override of new Set(existing.map(({ points }) => points))) {
    const ids = existing.flatMap(({ before, points }) => (points === override && before?.id) || []);
    await tx.review.updateMany({
      where: { id: { in: ids } },
      data: { ...common, override, revision: { increment: 1 } },
    });
  }
  const lines = changes.map(
    ({ student, problem, points, before }) =>
      `${problem.slug}, for ${fullName(student)}: ${describeOverride(before?.override ?? null, points, reason)}.`,
  );
  await recordChange(tx, actor, "grade", ...lines);
  for (const problemId of new Set(all.map(({ problem }) => problem.id)))
    await notify(
      tx,
      "grade",
      problemId,
      all.flatMap(({ student, problem }) => (problem.id === problemId ? student : [])),
    );
}
