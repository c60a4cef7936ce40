-- CreateTable
CREATE TABLE "Assignment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "released" BOOLEAN NOT NULL DEFAULT false,
    "answersReleased" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Workspace" (
    "courseId" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "files" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "verifiedId" TEXT,

    PRIMARY KEY ("courseId", "slug"),
    CONSTRAINT "Workspace_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_CourseProblem" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "publishedId" TEXT,
    "assignmentId" TEXT,
    "position" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "CourseProblem_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "CourseProblem_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ProblemVersion" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "CourseProblem_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);
INSERT INTO "new_CourseProblem" ("courseId", "id", "slug", "versionId") SELECT "courseId", "id", "slug", "versionId" FROM "CourseProblem";
DROP TABLE "CourseProblem";
ALTER TABLE "new_CourseProblem" RENAME TO "CourseProblem";
CREATE UNIQUE INDEX "CourseProblem_courseId_slug_key" ON "CourseProblem"("courseId", "slug");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "Assignment_courseId_idx" ON "Assignment"("courseId");


-- A course's problems were all open, and stay so.
INSERT INTO "Assignment" ("id", "courseId", "title", "position", "released") SELECT "id", "id", 'Problems', 0, true FROM "Course";
UPDATE "CourseProblem" SET "assignmentId" = "courseId", "position" = rowid;
