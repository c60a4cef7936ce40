-- CreateTable
CREATE TABLE "Category" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "weight" REAL NOT NULL,
    "dropLowest" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "Category_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateIndex
CREATE INDEX "Category_courseId_idx" ON "Category"("courseId");

-- AlterTable
ALTER TABLE "Course" ADD COLUMN "letters" TEXT NOT NULL DEFAULT '[]';
ALTER TABLE "Course" ADD COLUMN "lettersShown" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN "categoryId" TEXT REFERENCES "Category" ("id") ON DELETE SET NULL ON UPDATE CASCADE;
