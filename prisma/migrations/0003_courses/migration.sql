-- AlterTable
ALTER TABLE "Link" ADD COLUMN "issuerId" TEXT;
ALTER TABLE "Link" ADD COLUMN "mailedTo" TEXT;
ALTER TABLE "Link" ADD COLUMN "memberId" TEXT;

-- CreateTable
CREATE TABLE "Throttle" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "count" INTEGER NOT NULL,
    "until" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Extension" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT,
    "section" TEXT,
    "opensAt" DATETIME,
    "dueAt" DATETIME,
    "closesAt" DATETIME,
    "extraAttempts" INTEGER NOT NULL DEFAULT 0,
    "excused" BOOLEAN NOT NULL DEFAULT false,
    "extraMinutes" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "Extension_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Extension_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Membership" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Regrade" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "problemId" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    CONSTRAINT "Regrade_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "CourseProblem" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "RubricItem" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "problemId" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "points" REAL NOT NULL,
    "position" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "RubricItem_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "CourseProblem" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Review" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "memberId" TEXT NOT NULL,
    "problemId" TEXT NOT NULL,
    "submissionId" TEXT,
    "override" REAL,
    "reason" TEXT NOT NULL DEFAULT '',
    "reviewer" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    CONSTRAINT "Review_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Membership" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Review_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "CourseProblem" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Comment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "submissionId" TEXT NOT NULL,
    "line" INTEGER,
    "text" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Comment_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Thread" (
    "submissionId" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "open" BOOLEAN NOT NULL,
    "updatedAt" DATETIME NOT NULL,
    CONSTRAINT "Thread_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Message" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "threadId" TEXT NOT NULL,
    "staff" TEXT,
    "text" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Message_threadId_fkey" FOREIGN KEY ("threadId") REFERENCES "Thread" ("submissionId") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "courseId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "actor" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "AuditEntry_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Sitting" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "courseId" TEXT NOT NULL,
    "assignmentId" TEXT,
    "problemId" TEXT,
    "round" TEXT NOT NULL DEFAULT '',
    "anonymous" BOOLEAN NOT NULL DEFAULT false,
    "startedAt" DATETIME NOT NULL,
    "finishedAt" DATETIME,
    "creditAt" DATETIME,
    CONSTRAINT "Sitting_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Sitting_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Item" (
    "sittingId" TEXT NOT NULL,
    "problemId" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "seed" INTEGER NOT NULL,
    "shuffled" BOOLEAN NOT NULL,
    "question" TEXT NOT NULL,
    "answer" TEXT NOT NULL DEFAULT '[]',
    "savedAt" DATETIME,
    "revision" INTEGER NOT NULL DEFAULT 0,

    PRIMARY KEY ("sittingId", "problemId"),
    CONSTRAINT "Item_sittingId_fkey" FOREIGN KEY ("sittingId") REFERENCES "Sitting" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Item_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "CourseProblem" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Response" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "round" TEXT NOT NULL,
    "problemId" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "answer" TEXT NOT NULL,
    "author" TEXT,
    "batch" INTEGER NOT NULL,
    CONSTRAINT "Response_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Measurement" (
    "submissionId" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "json" TEXT NOT NULL,

    PRIMARY KEY ("submissionId", "size"),
    CONSTRAINT "Measurement_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "_ReviewToRubricItem" (
    "A" TEXT NOT NULL,
    "B" TEXT NOT NULL,
    CONSTRAINT "_ReviewToRubricItem_A_fkey" FOREIGN KEY ("A") REFERENCES "Review" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "_ReviewToRubricItem_B_fkey" FOREIGN KEY ("B") REFERENCES "RubricItem" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Course" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL,
    "code" TEXT,
    "zone" TEXT NOT NULL DEFAULT 'UTC',
    "graceDays" INTEGER NOT NULL DEFAULT 0,
    "sample" BOOLEAN NOT NULL DEFAULT false
);
INSERT INTO "new_Course" ("code", "id", "title") SELECT "code", "id", "title" FROM "Course";
DROP TABLE "Course";
ALTER TABLE "new_Course" RENAME TO "Course";
CREATE UNIQUE INDEX "Course_code_key" ON "Course"("code");
CREATE TABLE "new_Assignment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "released" BOOLEAN NOT NULL DEFAULT false,
    "opensAt" DATETIME,
    "dueAt" DATETIME,
    "closesAt" DATETIME,
    "counts" TEXT NOT NULL DEFAULT 'best',
    "attemptLimit" INTEGER,
    "latePenalty" REAL NOT NULL DEFAULT 0,
    "graceLimit" INTEGER NOT NULL DEFAULT 0,
    "extraCredit" BOOLEAN NOT NULL DEFAULT false,
    "anonymous" BOOLEAN NOT NULL DEFAULT false,
    "checksShown" TEXT NOT NULL DEFAULT 'never',
    "explanationsShown" TEXT NOT NULL DEFAULT 'never',
    "marksShown" TEXT NOT NULL DEFAULT 'now',
    "format" TEXT NOT NULL DEFAULT 'homework',
    "answersReleased" BOOLEAN NOT NULL DEFAULT false,
    "resultsShown" TEXT NOT NULL DEFAULT 'now',
    "keysShown" TEXT NOT NULL DEFAULT 'never',
    "minutes" INTEGER,
    "shuffle" BOOLEAN NOT NULL DEFAULT false,
    "repeats" TEXT NOT NULL DEFAULT '',
    "credit" REAL NOT NULL DEFAULT 0,
    CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);
INSERT INTO "new_Assignment" ("answersReleased", "courseId", "id", "position", "released", "title") SELECT "answersReleased", "courseId", "id", "position", "released", "title" FROM "Assignment";
DROP TABLE "Assignment";
ALTER TABLE "new_Assignment" RENAME TO "Assignment";
CREATE INDEX "Assignment_courseId_idx" ON "Assignment"("courseId");
CREATE TABLE "new_Membership" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "userId" TEXT,
    "role" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "surname" TEXT,
    "email" TEXT,
    "studentId" TEXT,
    "login" TEXT,
    "section" TEXT,
    "listed" BOOLEAN NOT NULL DEFAULT false,
    "dropped" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "Membership_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);
INSERT INTO "new_Membership" ("id", "courseId", "role", "userId", "name", "email")
SELECT lower(hex(randomblob(12))), "courseId", "role", "userId", "name", "email" FROM "Membership" JOIN "User" ON "User"."id" = "userId";
-- Whoever has work and no membership was removed, which is now called dropped.
INSERT INTO "new_Membership" ("id", "courseId", "role", "userId", "name", "email", "dropped")
SELECT lower(hex(randomblob(12))), p."courseId", 'student', u."id", u."name", u."email", true
FROM "Submission" s JOIN "CourseProblem" p ON p."id" = s."problemId" JOIN "User" u ON u."id" = s."userId"
WHERE NOT EXISTS (SELECT 1 FROM "Membership" m WHERE m."courseId" = p."courseId" AND m."userId" = u."id")
GROUP BY p."courseId", u."id";
DROP TABLE "Membership";
ALTER TABLE "new_Membership" RENAME TO "Membership";
CREATE INDEX "Membership_userId_idx" ON "Membership"("userId");
CREATE INDEX "Membership_email_idx" ON "Membership"("email");
CREATE UNIQUE INDEX "Membership_courseId_userId_key" ON "Membership"("courseId", "userId");
CREATE TABLE "new_CourseProblem" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "publishedId" TEXT,
    "assignmentId" TEXT,
    "position" INTEGER NOT NULL DEFAULT 0,
    "points" REAL NOT NULL DEFAULT 100,
    "extraCredit" BOOLEAN NOT NULL DEFAULT false,
    "pool" TEXT,
    "draw" INTEGER NOT NULL DEFAULT 1,
    CONSTRAINT "CourseProblem_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "CourseProblem_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ProblemVersion" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "CourseProblem_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);
INSERT INTO "new_CourseProblem" ("assignmentId", "courseId", "id", "position", "publishedId", "slug", "versionId") SELECT "assignmentId", "courseId", "id", "position", "publishedId", "slug", "versionId" FROM "CourseProblem";
DROP TABLE "CourseProblem";
ALTER TABLE "new_CourseProblem" RENAME TO "CourseProblem";
CREATE UNIQUE INDEX "CourseProblem_courseId_slug_key" ON "CourseProblem"("courseId", "slug");
CREATE TABLE "new_Submission" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "problemId" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "scored" BOOLEAN NOT NULL,
    "source" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "share" REAL,
    "shown" REAL,
    "sittingId" TEXT,
    "quizId" TEXT,
    "digest" TEXT,
    "asked" TEXT,
    CONSTRAINT "Submission_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Submission_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "CourseProblem" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Submission_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ProblemVersion" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Submission_sittingId_fkey" FOREIGN KEY ("sittingId") REFERENCES "Sitting" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);
INSERT INTO "new_Submission" ("createdAt", "id", "problemId", "scored", "source", "userId", "versionId") SELECT "createdAt", "id", "problemId", "scored", "source", "userId", "versionId" FROM "Submission";
DROP TABLE "Submission";
ALTER TABLE "new_Submission" RENAME TO "Submission";
CREATE INDEX "Submission_userId_problemId_scored_createdAt_share_shown_id_quizId_digest_idx" ON "Submission"("userId", "problemId", "scored", "createdAt", "share", "shown", "id", "quizId", "digest");
CREATE INDEX "Submission_problemId_createdAt_idx" ON "Submission"("problemId", "createdAt");
CREATE INDEX "Submission_sittingId_idx" ON "Submission"("sittingId");
CREATE TABLE "new_Job" (
    "submissionId" TEXT NOT NULL PRIMARY KEY,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "faults" INTEGER NOT NULL DEFAULT 0,
    "availableAt" DATETIME,
    "lastFault" TEXT,
    "regradeId" TEXT,
    CONSTRAINT "Job_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Job_regradeId_fkey" FOREIGN KEY ("regradeId") REFERENCES "Regrade" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Job" ("attempts", "availableAt", "faults", "lastFault", "submissionId") SELECT "attempts", "availableAt", "faults", "lastFault", "submissionId" FROM "Job";
DROP TABLE "Job";
ALTER TABLE "new_Job" RENAME TO "Job";
CREATE INDEX "Job_regradeId_availableAt_idx" ON "Job"("regradeId", "availableAt");
CREATE TABLE "new_Report" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "submissionId" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "json" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "regradeId" TEXT,
    CONSTRAINT "Report_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Report_regradeId_fkey" FOREIGN KEY ("regradeId") REFERENCES "Regrade" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Report" ("createdAt", "id", "json", "submissionId", "versionId")
SELECT r."createdAt", r."id", "json", "submissionId", "versionId" FROM "Report" r JOIN "Submission" s ON s."id" = "submissionId";
DROP TABLE "Report";
ALTER TABLE "new_Report" RENAME TO "Report";
CREATE INDEX "Report_submissionId_idx" ON "Report"("submissionId");
CREATE INDEX "Report_regradeId_idx" ON "Report"("regradeId");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "Throttle_until_idx" ON "Throttle"("until");

-- CreateIndex
CREATE INDEX "Extension_assignmentId_idx" ON "Extension"("assignmentId");

-- CreateIndex
CREATE UNIQUE INDEX "Regrade_problemId_key" ON "Regrade"("problemId");

-- CreateIndex
CREATE INDEX "RubricItem_problemId_idx" ON "RubricItem"("problemId");

-- CreateIndex
CREATE INDEX "Review_problemId_idx" ON "Review"("problemId");

-- CreateIndex
CREATE UNIQUE INDEX "Review_memberId_problemId_key" ON "Review"("memberId", "problemId");

-- CreateIndex
CREATE INDEX "Comment_submissionId_idx" ON "Comment"("submissionId");

-- CreateIndex
CREATE INDEX "Message_threadId_idx" ON "Message"("threadId");

-- CreateIndex
CREATE INDEX "AuditEntry_courseId_idx" ON "AuditEntry"("courseId");

-- CreateIndex
CREATE INDEX "Sitting_userId_assignmentId_idx" ON "Sitting"("userId", "assignmentId");

-- CreateIndex
CREATE INDEX "Sitting_assignmentId_finishedAt_idx" ON "Sitting"("assignmentId", "finishedAt");

-- CreateIndex
CREATE INDEX "Response_assignmentId_idx" ON "Response"("assignmentId");

-- CreateIndex
CREATE UNIQUE INDEX "_ReviewToRubricItem_AB_unique" ON "_ReviewToRubricItem"("A", "B");

-- CreateIndex
CREATE INDEX "_ReviewToRubricItem_B_index" ON "_ReviewToRubricItem"("B");

-- CreateIndex
CREATE INDEX "Link_memberId_idx" ON "Link"("memberId");

-- Each submission keeps the shares of its report.
UPDATE "Submission" SET ("share", "shown") = (
  SELECT total(c.value ->> 'points') / max(r."json" ->> 'maxScore', 1e-9),
         total(iif(c.value ->> 'hidden', 0, c.value ->> 'points')) / max(r."json" ->> 'maxScore', 1e-9)
  FROM "Report" r, json_each(r."json", '$.checks') c WHERE r."submissionId" = "Submission"."id"
) WHERE "id" IN (SELECT "submissionId" FROM "Report");
