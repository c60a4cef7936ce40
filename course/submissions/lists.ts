import { authorize, found, type Member, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import { containing } from "../database/search";
import { accessTo, openSubmission } from "./open";
import type { Summary } from "./read";
import { SUMMARY_FIELDS, summarize } from "./read";

const MAX_ATTEMPTS_LISTED = 200;

async function summaries(
  viewer: Member,
  where: Prisma.SubmissionWhereInput,
  window: { skip?: number; take: number },
): Promise<Summary[]> {
  const db = database();
  const rows = await db.submission.findMany({
    where,
    select: SUMMARY_FIELDS,
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    ...window,
  });
  const authors = await db.membership.findMany({
    where: { courseId: viewer.courseId, userId: { in: [...new Set(rows.map(({ userId }) => userId))] } },
  });
  return Promise.all(
    rows.map((row) =>
      summarize(row, accessTo(row, viewer, found(authors.find(({ userId }) => userId === row.userId)))),
    ),
  );
}

/** Lists the user's own scored submissions for a problem, newest first. */
export async function historyOf(
  user: User,
  courseId: string,
  slug: string,
  take = MAX_ATTEMPTS_LISTED,
): Promise<Summary[]> {
  const where = { userId: user.id, scored: true, problem: { courseId, slug } };
  return summaries(await authorize(user, courseId, "work"), where, { take });
}

/** Lists the scored submissions that the author of this one made for the same problem, newest first. */
export async function attemptsOfSameAuthor(user: User, id: string, take = MAX_ATTEMPTS_LISTED): Promise<Summary[]> {
  const { viewer, userId, problem } = await openSubmission(user, id, "review");
  return summaries(viewer, { userId, scored: true, problemId: problem.id }, { take });
}

export const PAGE_SIZE = 50;

/** Lists everyone's submissions. `person` is part of a name or an address, and never matches anonymous work. */
export async function allSubmissions(user: User, courseId: string, person: string, page: number): Promise<Summary[]> {
  const viewer = await authorize(user, courseId, "review");
  const named = {
    user: {
      memberships: { some: { courseId, OR: [{ name: containing(person) }, { email: containing(person) }] } },
    },
    NOT: { problem: { assignment: { is: { anonymous: true } } } },
  };
  const where = { scored: true, problem: { courseId }, ...(person && named) };
  return summaries(viewer, where, { skip: page * PAGE_SIZE, take: PAGE_SIZE });
}

/** Matches the jobs of a course's scored submissions on which the grader has given up. */
export const setAsideWhere = (courseId: string): Prisma.JobWhereInput => ({
  availableAt: null,
  regradeId: null,
  submission: { scored: true, problem: { courseId } },
});

/** The first few submissions on which the grader has given up. */
export async function setAsideIn(user: User, courseId: string): Promise<string[]> {
  await authorize(user, courseId, "review");
  const where = setAsideWhere(courseId);
  return (await database().job.findMany({ where, select: { submissionId: true }, take: 20 })).map(
    ({ submissionId }) => submissionId,
  );
}
