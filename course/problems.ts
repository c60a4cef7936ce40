import { authorize, may, notFound, type User } from "./access";
import { site } from "./site";
import { type PublicProblem, publicProblem } from "./visibility";

/** A problem that the user may work on. Students may only once its assignment is released. */
export async function problemFor(
  user: User,
  courseId: string,
  slug: string,
): Promise<{ id: string; versionId: string; answersReleased: boolean }> {
  const role = await authorize(user, courseId, "work");
  const problem = await site().db.courseProblem.findUnique({
    where: { courseId_slug: { courseId, slug } },
    select: { id: true, versionId: true, assignment: { select: { released: true, answersReleased: true } } },
  });
  if (!problem || !(problem.assignment?.released || may(role, "review"))) throw notFound();
  return {
    id: problem.id,
    versionId: problem.versionId,
    answersReleased: problem.assignment?.answersReleased ?? false,
  };
}

export async function readProblem(user: User, courseId: string, slug: string): Promise<PublicProblem> {
  const { versionId: id, answersReleased } = await problemFor(user, courseId, slug);
  const { files, info } = await site().db.problemVersion.findUniqueOrThrow({
    where: { id },
    select: { files: true, info: true },
  });
  return publicProblem(JSON.parse(files), JSON.parse(info), answersReleased);
}
