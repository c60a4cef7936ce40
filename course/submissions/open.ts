// Who may open a submission, and how much of it they see.

import { authorize, found, type Member, may, type User } from "../access/authorize";
import { STAFF_VISIBILITY, type Terms, termsFor, type Visibility, visibilityAt } from "../assignments/terms";
import { database } from "../database/connection";
import type { Membership, Prisma } from "../database/generated/client";
import { reviewName } from "../people/aliases";

export const CONTEXT_FIELDS = {
  id: true,
  userId: true,
  scored: true,
  createdAt: true,
  versionId: true,
  digest: true,
  quizId: true,
  problem: {
    select: {
      id: true,
      slug: true,
      courseId: true,
      points: true,
      versionId: true,
      assignment: { include: { extensions: true } },
    },
  },
} satisfies Prisma.SubmissionSelect;

type Context = Prisma.SubmissionGetPayload<{ select: typeof CONTEXT_FIELDS }>;

export interface SubmissionAccess {
  viewer: Member;
  author: Membership;
  /** The author's name as the viewer sees it, which may be an alias. */
  name: string;
  /** The author's terms for the assignment. */
  terms: Terms | undefined;
  visibility: Visibility;
  /** Whether the viewer gets the staff's view. It is false while staff preview what the student sees. */
  isStaff: boolean;
}

export function accessTo(
  { problem: { assignment } }: Context,
  viewer: Member,
  author: Membership,
  asStudent = false,
): SubmissionAccess {
  const terms = assignment ? termsFor(assignment, author) : undefined;
  const isStaff = may(viewer, "review") && !asStudent;
  const name = viewer.id === author.id ? author.name : reviewName(assignment, author);
  return {
    viewer,
    author,
    name,
    terms,
    isStaff,
    visibility: isStaff ? STAFF_VISIBILITY : visibilityAt(terms, new Date()),
  };
}

export type OpenSubmission = Context & SubmissionAccess;

/**
 * Finds a submission, and checks that the user is its author or on the staff. With `need` set to "review", only staff
 * pass.
 */
export async function openSubmission(
  user: User,
  id: string,
  need: "work" | "review",
  asStudent = false,
): Promise<OpenSubmission> {
  const db = database();
  const row = found(await db.submission.findUnique({ where: { id }, select: CONTEXT_FIELDS }));
  const { userId, problem } = row;
  const viewer = await authorize(user, problem.courseId, userId === user.id ? need : "review");
  const author = found(
    await db.membership.findUnique({ where: { courseId_userId: { courseId: problem.courseId, userId } } }),
  );
  return { ...row, ...accessTo(row, viewer, author, asStudent) };
}
