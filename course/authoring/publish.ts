import type { Actor } from "../access/audit";
import { addProblem, pin } from "../assignments/pinning";
import { database } from "../database/connection";
import { rowsOfFolder } from "../problems/slugs";

/**
 * Makes a verified version the course's newest, and gives whether it is now pinned everywhere. In a released assignment
 * an instructor must pin the version. Elsewhere it is pinned at once.
 */
export function publishVersion(actor: Actor, folderId: string, versionId: string): Promise<boolean> {
  const { courseId } = actor;
  return database().$transaction(async (tx) => {
    const where = rowsOfFolder(courseId, folderId);
    const rows = await tx.courseProblem.findMany({ where, include: { assignment: { select: { released: true } } } });
    if (rows.length === 0) await addProblem(tx, { courseId, versionId });
    for (const row of rows) if (!row.assignment?.released) await pin(tx, actor, row, versionId);
    await tx.courseProblem.updateMany({ where, data: { publishedId: versionId } });
    return rows.every((row) => !row.assignment?.released || row.versionId === versionId);
  });
}
