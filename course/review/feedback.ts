// What is shown beside a submission's report: the grade for its problem, and staff's marks and comments.

import { isMarkedByStaff } from "../../graders/questions/parts";
import type { User } from "../access/authorize";
import { seesHidden, showsMarks } from "../assignments/visibility";
import { database } from "../database/connection";
import type { Comment, RubricItem } from "../database/generated/client";
import { gradeIn } from "../grades/load";
import { storedVersion } from "../problems/stored";
import { openSubmission } from "../submissions/open";
import { EVERY_ATTEMPT, marksKeyOf } from "./marks-key";

export interface Feedback {
  isStaff: boolean;
  /** The author's grade on the problem, whichever submission counts. */
  grade?: { earned: number; points: number; penalty: number; countedId?: string };
  /** Whether this submission is a written answer that has no marks, or none that the viewer may see. */
  isUnmarked: boolean;
  items: Pick<RubricItem, "id" | "text" | "points">[];
  override: number | null;
  reason: string;
  /** An override from the gradebook, which replaces the marks of every answer to this question. */
  overall?: { override: number; reason: string };
  comments: Pick<Comment, "id" | "line" | "text" | "author">[];
}

export async function feedbackOn(user: User, id: string, asStudent = false): Promise<Feedback> {
  const submission = await openSubmission(user, id, "work", asStudent);
  const { problem, author, terms, visibility, isStaff, digest } = submission;
  const db = database();
  const whole = terms && (await gradeIn(terms, author, { asStudent: !isStaff }));
  const own = whole?.problems.find(({ work }) => work.id === problem.id);
  const { info } = await storedVersion(problem.versionId);
  const isResultHidden = info.kind !== "code" && !seesHidden(visibility, info);
  const grade =
    own?.earned === undefined || isResultHidden || own.isUnmarked
      ? undefined
      : { earned: own.earned, points: problem.points, penalty: own.penalty, countedId: own.counted?.id };
  const isUnmarked = Boolean(digest) && isMarkedByStaff(info.kind);
  const unmarked = { isStaff, grade, isUnmarked, items: [], override: null, reason: "", comments: [] };
  if (!showsMarks(visibility, info)) return unmarked;
  const key = await marksKeyOf(submission);
  const reviews = await db.review.findMany({
    where: { ...key, answer: { in: [key.answer, EVERY_ATTEMPT] } },
    select: {
      answer: true,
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
  const review = reviews.find(({ answer }) => answer === key.answer);
  const other = reviews.find((one) => one !== review);
  const overall = typeof other?.override === "number" ? { override: other.override, reason: other.reason } : undefined;
  const { items, override, reason } = review ?? unmarked;
  return { ...unmarked, isUnmarked: isUnmarked && !review && !overall, items, override, reason, overall, comments };
}
