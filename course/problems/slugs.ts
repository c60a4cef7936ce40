// A problem has a `CourseProblem` row for each assignment that it is in, and a row's slug is its address in the course.
// The first row has the problem's own id, as in "latch". Further rows are "latch~2", "latch~3" and so on. No problem's
// id has a tilde, so these never clash with one.
import type { Prisma } from "../database/generated/client";

/** Gives the id of the problem's folder, which all its rows share. */
export const folderIdOf = (slug: string): string => slug.replace(/~\d+$/, "");

/** Matches all of a course's rows for one problem. */
export const rowsOfFolder = (courseId: string, folderId: string): Prisma.CourseProblemWhereInput => ({
  courseId,
  OR: [{ slug: folderId }, { slug: { startsWith: `${folderId}~` } }],
});

/** Rows are never deleted, so their count gives an unused slug. */
export const nextSlug = (folderId: string, rows: number): string => (rows === 0 ? folderId : `${folderId}~${rows + 1}`);
