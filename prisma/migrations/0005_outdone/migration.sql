-- AlterTable
ALTER TABLE "Submission" ADD COLUMN "outdoneAt" DATETIME NOT NULL DEFAULT '9999-12-31 00:00:00 +00:00';

-- Writes the default in the form that every other stored time has.
UPDATE "Submission" SET "outdoneAt" = '9999-12-31T00:00:00.000+00:00';

-- Marks the attempts that are outdone already.
UPDATE "Submission" SET "outdoneAt" = found."at"
FROM (
    SELECT earlier."id", (
        SELECT min(later."createdAt") FROM "Submission" later
        WHERE later."userId" = earlier."userId" AND later."problemId" = earlier."problemId" AND later."scored" = true
            AND later."createdAt" > earlier."createdAt" AND later."share" >= earlier."share" AND later."shown" >= earlier."shown"
    ) AS "at"
    FROM "Submission" earlier WHERE earlier."scored" = true
) found
WHERE found."id" = "Submission"."id" AND found."at" IS NOT NULL;

-- DropIndex
DROP INDEX "Submission_userId_problemId_scored_createdAt_share_shown_id_quizId_digest_idx";

-- CreateIndex
CREATE INDEX "Submission_userId_problemId_scored_outdoneAt_createdAt_share_shown_id_quizId_digest_idx" ON "Submission"("userId", "problemId", "scored", "outdoneAt", "createdAt", "share", "shown", "id", "quizId", "digest");

-- CreateIndex
CREATE INDEX "Submission_userId_problemId_scored_createdAt_idx" ON "Submission"("userId", "problemId", "scored", "createdAt");
