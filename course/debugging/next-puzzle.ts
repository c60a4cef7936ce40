import { authorize, may, type User } from "../access/authorize";
import { hasClosed, hasOpened, termsFor } from "../assignments/terms";
import { database } from "../database/connection";
import { storedVersion } from "../problems/stored";

export interface NextPuzzle {
  slug: string;
  title: string;
}

/**
 * Suggests a puzzle of the homework that is open to the user and that they have not solved. It is the first after this
 * one in the course's order, or else the first of all.
 */
export async function nextPuzzle(
  user: User,
  courseId: string,
  slug: string,
  now = new Date(),
): Promise<NextPuzzle | undefined> {
  const member = await authorize(user, courseId, "work");
  const db = database();
  const assignments = await db.assignment.findMany({
    where: { courseId, format: "homework" },
    include: {
      extensions: true,
      problems: { select: { id: true, slug: true, versionId: true }, orderBy: { position: "asc" } },
    },
    orderBy: { position: "asc" },
  });
  const open = assignments.flatMap((assignment) => {
    const terms = termsFor(assignment, member);
    return may(member, "review") || (hasOpened(terms, now) && !hasClosed(terms, now)) ? assignment.problems : [];
  });
  const place = open.findIndex((problem) => problem.slug === slug);
  for (const problem of [...open.slice(place + 1), ...open.slice(0, Math.max(0, place))]) {
    const { info } = await storedVersion(problem.versionId);
    if (info.kind !== "puzzle") continue;
    // Skipping a puzzle reveals no score. The student was told that the schedule solves it before handing it in.
    const solved = await db.submission.count({ where: { userId: user.id, problemId: problem.id, share: 1 } });
    if (solved === 0) return { slug: problem.slug, title: info.title };
  }
  return undefined;
}
