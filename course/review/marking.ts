import { structuredPatch } from "diff";
import type { User } from "../access/authorize";
import { database } from "../database/connection";
import type { RubricItem } from "../database/generated/client";
import { openSubmission } from "../submissions/open";
import { EVERY_ATTEMPT, marksKeyOf } from "./marks-key";

/** What a reviewer needs in addition to the `Feedback`, in order to mark a submission. */
export interface Marking {
  /** What the problem is worth. */
  points: number;
  rubric: (Pick<RubricItem, "id" | "text" | "points" | "revision"> & { uses: number })[];
  /** How often the marks have been saved. It is 0 if nobody has marked yet. */
  revision: number;
  reviewer?: string;
  /** The submission on which the marks were given, or this one if it is the same answer. */
  reviewedId?: string;
  /** The changes since the previous attempt, as the lines of a unified diff. */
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
  const submission = await openSubmission(user, id, "review");
  const { problem, userId, createdAt } = submission;
  const key = await marksKeyOf(submission);
  const db = database();
  const [rubric, review, own, previous] = await Promise.all([
    db.rubricItem.findMany({
      where: { problemId: problem.id },
      select: { id: true, text: true, points: true, revision: true, _count: { select: { reviews: true } } },
      orderBy: { position: "asc" },
    }),
    db.review.findUnique({ where: { memberId_problemId_answer: key } }),
    db.submission.findUniqueOrThrow({ where: { id }, select: { source: true, sittingId: true } }),
    db.submission.findFirst({
      where: { userId, problemId: problem.id, scored: true, createdAt: { lt: createdAt } },
      select: { source: true },
      orderBy: { createdAt: "desc" },
    }),
  ]);
  return {
    points: problem.points,
    rubric: rubric.map(({ _count, ...item }) => ({ ...item, uses: _count.reviews })),
    revision: review?.revision ?? 0,
    reviewer: review?.reviewer,
    reviewedId: review && key.answer !== EVERY_ATTEMPT ? id : (review?.submissionId ?? undefined),
    difference: previous && !own.sittingId ? differenceOf(previous.source, own.source) : undefined,
  };
}
