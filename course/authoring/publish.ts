import type { Actor } from "../access/audit";
import { addProblem, pin } from "../assignments/pinning";
import { database } from "../database/connection";

/**
 * Makes a verified version the course's newest. It is pinned at once unless the problem is open to students, and
 * then waits for an instructor. Gives whether it is pinned.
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
