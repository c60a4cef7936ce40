// What is shown beside a submission's report: the grade for its problem, and staff's marks and comments.

import type { User } from "../access/authorize";
import { seesHidden, showsMarks } from "../assignments/visibility";
import { database } from "../database/connection";
import type { Comment, RubricItem } from "../database/generated/client";
import type { AssignmentGrade } from "../grades/grade";
import { gradesIn } from "../grades/load";
import { storedVersion } from "../problems/stored";
import { openSubmission } from "../submissions/open";

export interface Feedback {
  isStaff: boolean;
  /** The author's grade on the problem, whichever submission counts. */
  grade?: { earned: number; points: number; penalty: number; countedId?: string };
  items: Pick<RubricItem, "id" | "text" | "points">[];
  override: number | null;
  reason: string;
  comments: Pick<Comment, "id" | "line" | "text" | "author">[];
}

export async function feedbackOn(user: User, id: string, asStudent = false): Promise<Feedback> {
  const { problem, author, terms, visibility, isStaff } = await openSubmission(user, id, "work", asStudent);
  const db = database();
  const whole: AssignmentGrade | undefined =
    terms && (await gradesIn(terms, [author], { asStudent: !isStaff }).next()).value?.[1];
  const own = whole?.problems.find(({ work }) => work.id === problem.id);
  const { info } = await storedVersion(problem.versionId);
  const isResultHidden = info.kind !== "code" && !seesHidden(visibility, info);
  const grade =
    own?.earned === undefined || isResultHidden || (own.isUnmarked && !own.work.marks && !isStaff)
      ? undefined
      : { earned: own.earned, points: problem.points, penalty: own.penalty, countedId: own.counted?.id };
  const unmarked = { isStaff, grade, items: [], override: null, reason: "", comments: [] };
  if (!showsMarks(visibility, info)) return unmarked;
  const review = await db.review.findUnique({
    where: { memberId_problemId: { memberId: author.id, problemId: problem.id } },
    select: {
      override: true,
      reason: true,
      items: { select: { id: true, text: true, points: true }, orderBy: { position: "asc" } },
    },
  });
  const comments = await db.comment.findMany({
    where: { submissionId: id },
    select: { id: true, line: true, text: true, author: true },
    orderBy: [{ line: { sort: "asc", nulls: "first" } }, { createdAt: "asc" }],
  });
  return { ...unmarked, ...review, comments };
}
