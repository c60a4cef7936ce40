import type { Actor } from "../access/audit";
import { addProblem, pin } from "../assignments/pinning";
import { database } from "../database/connection";

/**
 * Makes a verified version the course's newest, and gives whether it is now pinned. If the problem's assignment is
 * released, an instructor must pin the version. Otherwise it is pinned at once.
 */
export function publishVersion(actor: Actor, slug: string, versionId: string): Promise<boolean> {
  const { courseId } = actor;
  return database().$transaction(async (tx) => {
    const where = { courseId_slug: { courseId, slug } };
    const problem = await tx.courseProblem.findUnique({
      where,
      include: { assignment: { select: { released: true } } },
    });
    if (!problem) await addProblem(tx, { courseId, versionId });
    else if (!problem.assignment?.released) await pin(tx, actor, problem, versionId);
    return (await tx.courseProblem.update({ where, data: { publishedId: versionId } })).versionId === versionId;
  });
}
