import type { Transaction } from "../database/connection";
import type { Prisma } from "../database/generated/client";

/** Graded, or on its way. One that was set aside is the grader's fault, and costs nothing. */
export const NOT_SET_ASIDE = {
  OR: [{ reports: { some: {} } }, { job: { availableAt: { not: null } } }],
} satisfies Prisma.SubmissionWhereInput;

export function attemptsUsed(db: Transaction, userId: string, problemId: string): Promise<number> {
  return db.submission.count({ where: { userId, problemId, scored: true, ...NOT_SET_ASIDE } });
}
