import { site } from "../site";
import { fullMarks } from "../versions";

/**
 * Makes a verified version the course's newest. It is pinned at once unless the problem is open to students, and
 * then waits for an instructor. Gives whether it is pinned.
 */
export function publishVersion(courseId: string, slug: string, versionId: string): Promise<boolean> {
  return site().db.$transaction(async (tx) => {
    const where = { courseId_slug: { courseId, slug } };
    const select = { versionId: true, assignment: { select: { released: true } } };
    const isRunning = (await tx.courseProblem.findUnique({ where, select }))?.assignment?.released;
    const { info } = await tx.problemVersion.findUniqueOrThrow({ where: { id: versionId }, select: { info: true } });
    const pinned = await tx.courseProblem.upsert({
      where,
      create: { courseId, slug, versionId, publishedId: versionId, points: fullMarks(JSON.parse(info)) },
      update: { publishedId: versionId, versionId: isRunning ? undefined : versionId },
      select,
    });
    return pinned.versionId === versionId;
  });
}
