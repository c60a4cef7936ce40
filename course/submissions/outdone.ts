// Lets grades be worked out without reading every old attempt.
//
// An attempt is outdone when its student sends a later one that scores no less, both in all and in the visible checks.
// If the later one is on time, the earlier cannot count, whatever the policy, the marks and the viewer. Deadlines move,
// so `outdoneAt` records when that happened, and the reader compares it with the deadline. For an attempt that is not
// outdone it is in the year 9999, so that one range of an index holds all the attempts that may count.
//
// An `outdoneAt` that is too late only costs time. One that is too early would change grades, so whatever changes a
// stored score must call `recomputeOutdone`.
import type { Transaction } from "../database/connection";
import type { Submission } from "../database/generated/client";

const NEVER = new Date("9999-12-31T00:00:00Z");

/** Marks the attempts that a newly graded one outdoes. */
export async function markOutdone(
  tx: Transaction,
  { userId, problemId, createdAt }: Pick<Submission, "userId" | "problemId" | "createdAt">,
  { share, shown }: { share: number; shown: number },
): Promise<void> {
  await tx.submission.updateMany({
    where: {
      userId,
      problemId,
      scored: true,
      outdoneAt: { gt: createdAt },
      createdAt: { lt: createdAt },
      share: { lte: share },
      shown: { lte: shown },
    },
    data: { outdoneAt: createdAt },
  });
}

export async function recomputeOutdone(tx: Transaction, problemId: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Submission" AS earlier SET "outdoneAt" = coalesce((
      SELECT min(later."createdAt") FROM "Submission" later
      WHERE later."userId" = earlier."userId" AND later."problemId" = earlier."problemId" AND later."scored" = ${true}
        AND later."createdAt" > earlier."createdAt" AND later."share" >= earlier."share" AND later."shown" >= earlier."shown"
    ), ${NEVER})
    WHERE "problemId" = ${problemId} AND "scored" = ${true}`;
}
