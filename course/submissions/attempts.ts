import type { Transaction } from "../database/connection";
import type { Prisma } from "../database/generated/client";

/**
 * Matches submissions that are graded or still queued. A submission that was set aside is the grader's fault, so it
 * uses no attempt.
 */
export const NOT_SET_ASIDE = {
  OR: [{ reports: { some: {} } }, { job: { availableAt: { not: null } } }],
} satisfies Prisma.SubmissionWhereInput;

/** Gives the attempts that a student has used at each of these problems, by the problem's id. */
export async function attemptsUsedAt(
  db: Transaction,
  userId: string,
  problemIds: string[],
): Promise<Map<string, number>> {
  if (problemIds.length === 0) return new Map();
  const where = { userId, problemId: { in: problemIds }, scored: true, ...NOT_SET_ASIDE };
  const rows = await db.submission.groupBy({ by: ["problemId"], where, _count: true });
  return new Map(rows.map(({ problemId, _count }) => [problemId, _count]));
}

export function attemptsUsed(db: Transaction, userId: string, problemId: string): Promise<number> {
  return db.submission.count({ where: { userId, problemId, scored: true, ...NOT_SET_ASIDE } });
}
