-- AlterTable
ALTER TABLE "Job" ADD COLUMN "progress" TEXT;
ALTER TABLE "Job" ADD COLUMN "startedAt" DATETIME;

-- AlterTable
ALTER TABLE "Report" ADD COLUMN "seconds" REAL;

-- CreateIndex
CREATE INDEX "Job_startedAt_idx" ON "Job"("startedAt");

