import { authorize, may, type User } from "../access/authorize";
import { hasClosed, hasOpened, termsFor } from "../assignments/terms";
import { database } from "../database/connection";
import { outlineOf } from "../grades/outline";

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
  const { assignments } = await outlineOf(courseId, { format: "homework" });
  const open = assignments.flatMap(({ policy, problems }) => {
    const terms = termsFor(policy, member);
    return may(member, "review") || (hasOpened(terms, now) && !hasClosed(terms, now)) ? problems : [];
  });
  const place = open.findIndex((problem) => problem.slug === slug);
  for (const problem of [...open.slice(place + 1), ...open.slice(0, Math.max(0, place))]) {
    if (problem.info.kind !== "puzzle") continue;
    // Skipping a puzzle reveals no score. The student was told that the schedule solves it before handing it in.
    const solved = await database().submission.count({ where: { userId: user.id, problemId: problem.id, share: 1 } });
    if (solved === 0) return { slug: problem.slug, title: problem.info.title };
  }
  return undefined;
}
