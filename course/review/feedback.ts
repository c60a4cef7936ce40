// What stands beside a submission's report: the grade that it leads to, and what staff made of it.
import { structuredPatch } from "diff";
import type { User } from "../access";
import type { Comment, RubricItem } from "../database/generated/client";
import type { AssignmentGrade } from "../grades/grade";
import { gradesIn } from "../grades/load";
import { site } from "../site";
import { storedVersion } from "../sittings/questions";
import { openSubmission } from "../submissions/open";
import { seesHidden, showsMarks } from "../visibility";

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
  const { problem, author, terms, sight, isStaff } = await openSubmission(user, id, "work", asStudent);
  const { db } = site();
  const whole: AssignmentGrade | undefined =
    terms && (await gradesIn(terms, [author], { asStudent: !isStaff }).next()).value?.[1];
  const own = whole?.problems.find(({ work }) => work.id === problem.id);
  const { info } = await storedVersion(problem.versionId);
  const isVeiled = info.kind !== "code" && !seesHidden(sight, info);
  const grade =
    own?.earned === undefined || isVeiled || (own.isUnmarked && !own.work.marks && !isStaff)
      ? undefined
      : { earned: own.earned, points: problem.points, penalty: own.penalty, countedId: own.counted?.id };
  const unmarked = { isStaff, grade, items: [], override: null, reason: "", comments: [] };
  if (!showsMarks(sight, info)) return unmarked;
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

/** What a reviewer needs besides. */
export interface Marking {
  rubric: (Pick<RubricItem, "id" | "text" | "points" | "revision"> & { uses: number })[];
  /** 0 before anyone has saved marks. */
  revision: number;
  reviewer?: string;
  /** The submission on which they did. */
  reviewedId?: string;
  /** From the previous attempt, as the lines of a unified diff. */
  difference?: string[];
}

function differenceOf(before: string, after: string): string[] {
  const patch = structuredPatch("", "", `${before.trimEnd()}\n`, `${after.trimEnd()}\n`, "", "", {
    maxEditLength: 2000,
    stripTrailingCr: true,
  });
  return (
    patch?.hunks.flatMap(({ newStart, lines }) => [`@ line ${newStart}`, ...lines]) ?? [
      "@ Too much has changed to list.",
    ]
  );
}

export async function markingOf(user: User, id: string): Promise<Marking> {
  const { problem, author, userId, createdAt } = await openSubmission(user, id, "review");
  const { db } = site();
  const [rubric, review, own, previous] = await Promise.all([
    db.rubricItem.findMany({
      where: { problemId: problem.id },
      select: { id: true, text: true, points: true, revision: true, _count: { select: { reviews: true } } },
      orderBy: { position: "asc" },
    }),
    db.review.findUnique({ where: { memberId_problemId: { memberId: author.id, problemId: problem.id } } }),
    db.submission.findUniqueOrThrow({ where: { id }, select: { source: true, sittingId: true } }),
    db.submission.findFirst({
      where: { userId, problemId: problem.id, scored: true, createdAt: { lt: createdAt } },
      select: { source: true },
      orderBy: { createdAt: "desc" },
    }),
  ]);
  return {
    rubric: rubric.map(({ _count, ...item }) => ({ ...item, uses: _count.reviews })),
    revision: review?.revision ?? 0,
    reviewer: review?.reviewer,
    reviewedId: review?.submissionId ?? undefined,
    difference: previous && !own.sittingId ? differenceOf(previous.source, own.source) : undefined,
  };
}
