-- DropIndex
DROP INDEX "Submission_problemId_createdAt_idx";

-- DropIndex
DROP INDEX "Report_regradeId_idx";

-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "progress" TEXT,
ADD COLUMN     "startedAt" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "Report" ADD COLUMN     "seconds" DOUBLE PRECISION;

-- CreateIndex
CREATE INDEX "Submission_problemId_createdAt_id_idx" ON "Submission"("problemId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Job_startedAt_regradeId_availableAt_idx" ON "Job"("startedAt", "regradeId", "availableAt");

-- CreateIndex
CREATE INDEX "Report_regradeId_submissionId_idx" ON "Report"("regradeId", "submissionId");

