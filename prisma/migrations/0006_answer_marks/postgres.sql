ALTER TABLE "Review" ADD COLUMN "answer" TEXT NOT NULL DEFAULT '';

DROP INDEX "Review_memberId_problemId_key";

CREATE UNIQUE INDEX "Review_memberId_problemId_answer_key" ON "Review"("memberId", "problemId", "answer");

-- Marks on a written question go to the answer on which they were given. An override that the log shows to be newer
-- than a further attempt came from the gradebook, and still applies to every attempt.
UPDATE "Review" SET "answer" = coalesce(s."digest", 'blank')
FROM "Submission" s
JOIN "CourseProblem" p ON p."id" = s."problemId"
JOIN "ProblemVersion" v ON v."id" = p."versionId"
JOIN "Membership" m ON m."courseId" = p."courseId" AND m."userId" = s."userId"
WHERE s."id" = "Review"."submissionId"
    AND (v."info" LIKE '%"kind":"written"%' OR v."info" LIKE '%"kind":"annotate"%')
    AND ("Review"."override" IS NULL OR NOT EXISTS (
        SELECT 1 FROM "Submission" later, "AuditEntry" entry
        WHERE later."userId" = s."userId" AND later."problemId" = s."problemId" AND later."createdAt" > s."createdAt"
            AND entry."courseId" = p."courseId" AND entry."createdAt" >= later."createdAt"
            AND entry."text" LIKE p."slug" || ', for ' || m."name" || '%override from%'
    ));
