import { authorize, found, type Member, may, notFound, type User } from "../access/authorize";
import { remembered } from "../access/page-memory";
import { database } from "../database/connection";
import { storedVersion } from "../problems/stored";
import { fullMarks, scaleOf } from "../problems/versions";
import { withScaledPoints } from "./statement-points";
import { hasOpened, type Terms, termsFor, visibilityAt } from "./terms";
import { type PublicProblem, publicProblem, visibleChecks } from "./visibility";

export interface OpenProblem {
  id: string;
  versionId: string;
  points: number;
  isCode: boolean;
  member: Member;
  /** Undefined if the problem is in no assignment. */
  terms: Terms | undefined;
}

/**
 * Finds a problem, and checks that the user may work on it. Students may do so only once its assignment has opened for
 * them.
 */
export async function openProblem(user: User, courseId: string, slug: string, now = new Date()): Promise<OpenProblem> {
  const member = await authorize(user, courseId, "work");
  const { assignment, ...problem } = found(
    await remembered(user, ["problem", courseId, slug], () =>
      database().courseProblem.findUnique({
        where: { courseId_slug: { courseId, slug } },
        select: { id: true, versionId: true, points: true, assignment: { include: { extensions: true } } },
      }),
    ),
  );
  const terms = assignment ? termsFor(assignment, member) : undefined;
  const isCode = (await storedVersion(problem.versionId)).info.kind === "code";
  // The questions of a quiz or a survey are seen only in its sittings.
  const isOpen = terms && hasOpened(terms, now) && (isCode || terms.format === "homework");
  if (!isOpen && !may(member, "review")) throw notFound();
  return { ...problem, isCode, member, terms };
}

export async function readProblem(user: User, courseId: string, slug: string): Promise<PublicProblem> {
  const { versionId: id, terms, points } = await openProblem(user, courseId, slug);
  const { folder, info } = await storedVersion(id);
  const problem = publicProblem(folder.files, { ...info, id: slug }, visibilityAt(terms, new Date()).explanations);
  const [all, visible] = [fullMarks(info), fullMarks({ checks: visibleChecks(info.checks, false) })];
  return { ...problem, statement: withScaledPoints(problem.statement, scaleOf(points, all), [all, visible]) };
}
