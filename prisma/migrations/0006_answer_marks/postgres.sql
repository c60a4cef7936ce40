ALTER TABLE "Review" ADD COLUMN "answer" TEXT NOT NULL DEFAULT '';

DROP INDEX "Review_memberId_problemId_key";

CREATE UNIQUE INDEX "Review_memberId_problemId_answer_key" ON "Review"("memberId", "problemId", "answer");

-- Marks on a written question go to the answer on which they were given.
UPDATE "Review" SET "answer" = coalesce(s."digest", 'blank')
FROM "Submission" s
JOIN "CourseProblem" p ON p."id" = s."problemId"
JOIN "ProblemVersion" v ON v."id" = p."versionId"
WHERE s."id" = "Review"."submissionId" AND (v."info" LIKE '%"kind":"written"%' OR v."info" LIKE '%"kind":"annotate"%');
