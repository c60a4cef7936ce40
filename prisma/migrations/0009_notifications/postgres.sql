-- CreateEnum
CREATE TYPE "NotificationKind" AS ENUM ('comment', 'marks', 'grade', 'regrade', 'results', 'reply', 'request', 'announcement');

-- AlterEnum
-- The type is replaced, because a restore fills the tables in this same transaction, and could not use an added value.
ALTER TYPE "Request" RENAME TO "Request_old";
CREATE TYPE "Request" AS ENUM ('regrade', 'fault', 'help');
ALTER TABLE "Thread" ALTER COLUMN "kind" TYPE "Request" USING "kind"::text::"Request";
DROP TYPE "Request_old";

-- CreateTable
CREATE TABLE "Preferences" (
    "userId" TEXT NOT NULL,
    "wantsMail" BOOLEAN NOT NULL DEFAULT true,
    "calendarToken" TEXT,

    CONSTRAINT "Preferences_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "ExampleFailure" (
    "versionId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "key" TEXT,

    CONSTRAINT "ExampleFailure_pkey" PRIMARY KEY ("versionId","path")
);

-- CreateTable
CREATE TABLE "Allocation" (
    "assignmentId" TEXT NOT NULL,
    "studentId" TEXT NOT NULL,
    "markerId" TEXT NOT NULL,

    CONSTRAINT "Allocation_pkey" PRIMARY KEY ("assignmentId","studentId")
);

-- CreateTable
CREATE TABLE "Announcement" (
    "id" TEXT NOT NULL,
    "courseId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Announcement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notification" (
    "id" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "kind" "NotificationKind" NOT NULL,
    "topic" TEXT NOT NULL,
    "problemId" TEXT,
    "submissionId" TEXT,
    "announcementId" TEXT,
    "shownAt" TIMESTAMP(3),
    "readAt" TIMESTAMP(3),
    "mailAt" TIMESTAMP(3),
    "mailTries" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Notification_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Preferences_calendarToken_key" ON "Preferences"("calendarToken");

-- CreateIndex
CREATE INDEX "Allocation_studentId_idx" ON "Allocation"("studentId");

-- CreateIndex
CREATE INDEX "Allocation_markerId_idx" ON "Allocation"("markerId");

-- CreateIndex
CREATE INDEX "Announcement_courseId_createdAt_idx" ON "Announcement"("courseId", "createdAt");

-- CreateIndex
CREATE INDEX "Notification_memberId_readAt_idx" ON "Notification"("memberId", "readAt");

-- CreateIndex
CREATE INDEX "Notification_shownAt_problemId_kind_idx" ON "Notification"("shownAt", "problemId", "kind");

-- CreateIndex
CREATE INDEX "Notification_mailAt_idx" ON "Notification"("mailAt");

-- CreateIndex
CREATE INDEX "Notification_submissionId_idx" ON "Notification"("submissionId");

-- CreateIndex
CREATE INDEX "Notification_announcementId_idx" ON "Notification"("announcementId");

-- CreateIndex
CREATE UNIQUE INDEX "Notification_topic_memberId_key" ON "Notification"("topic", "memberId");

-- AddForeignKey
ALTER TABLE "Preferences" ADD CONSTRAINT "Preferences_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ExampleFailure" ADD CONSTRAINT "ExampleFailure_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ProblemVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_studentId_fkey" FOREIGN KEY ("studentId") REFERENCES "Membership"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_markerId_fkey" FOREIGN KEY ("markerId") REFERENCES "Membership"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Announcement" ADD CONSTRAINT "Announcement_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Membership"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_problemId_fkey" FOREIGN KEY ("problemId") REFERENCES "CourseProblem"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_announcementId_fkey" FOREIGN KEY ("announcementId") REFERENCES "Announcement"("id") ON DELETE CASCADE ON UPDATE CASCADE;

