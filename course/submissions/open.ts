// Who may open a submission, and how much of it they see.

import { authorize, found, type Member, may, type User } from "../access/authorize";
import { type Sight, STAFF_SIGHT, sightOf, type Terms, termsFor } from "../assignments/terms";
import { database } from "../database/connection";
import type { Membership, Prisma } from "../database/generated/client";
import { nameIn } from "../people/aliases";

export const CONTEXT = {
  id: true,
  userId: true,
  createdAt: true,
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

type Context = Prisma.SubmissionGetPayload<{ select: typeof CONTEXT }>;

export interface View {
  viewer: Member;
  author: Membership;
  /** What the viewer calls the author. */
  name: string;
  /** The author's. */
  terms: Terms | undefined;
  sight: Sight;
  /** False also where staff preview what the student sees. */
  isStaff: boolean;
}

export function viewOf(
  { problem: { assignment } }: Context,
  viewer: Member,
  author: Membership,
  asStudent = false,
): View {
  const terms = assignment ? termsFor(assignment, author) : undefined;
  const isStaff = may(viewer, "review") && !asStudent;
  const name = viewer.id === author.id ? author.name : nameIn(assignment, author);
  return { viewer, author, name, terms, isStaff, sight: isStaff ? STAFF_SIGHT : sightOf(terms, new Date()) };
}

/** `need` is "review" for what even the author may not do. */
export async function openSubmission(
  user: User,
  id: string,
  need: "work" | "review",
  asStudent = false,
): Promise<Context & View> {
  const db = database();
  const row = found(await db.submission.findUnique({ where: { id }, select: CONTEXT }));
  const { userId, problem } = row;
  const viewer = await authorize(user, problem.courseId, userId === user.id ? need : "review");
  const author = found(
    await db.membership.findUnique({ where: { courseId_userId: { courseId: problem.courseId, userId } } }),
  );
  return { ...row, ...viewOf(row, viewer, author, asStudent) };
}
