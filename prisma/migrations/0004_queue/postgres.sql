-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "progress" TEXT,
ADD COLUMN     "startedAt" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "Report" ADD COLUMN     "seconds" DOUBLE PRECISION;

-- CreateIndex
CREATE INDEX "Job_startedAt_idx" ON "Job"("startedAt");

