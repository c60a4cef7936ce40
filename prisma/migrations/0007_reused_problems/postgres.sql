ALTER TABLE "CourseProblem" ADD COLUMN "removedFromId" TEXT;
