import type { Transaction } from "../database/connection";
import type { Prisma } from "../database/generated/client";

/**
 * Matches submissions that are graded or still queued. A submission that was set aside is the grader's fault, so it
 * uses no attempt.
 */
export const NOT_SET_ASIDE = {
  OR: [{ reports: { some: {} } }, { job: { availableAt: { not: null } } }],
} satisfies Prisma.SubmissionWhereInput;

export function attemptsUsed(db: Transaction, userId: string, problemId: string): Promise<number> {
  return db.submission.count({ where: { userId, problemId, scored: true, ...NOT_SET_ASIDE } });
}
