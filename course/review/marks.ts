// A student's manual marks on a problem: rubric items, and an override of the whole score.

import { fullName, recordChange } from "../access/audit";
import { authorize, found, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { numberIn, requiredText } from "../formats/input";
import { signed } from "../formats/points";
import { notify } from "../notifications/notify";
import { Refusal } from "../refusal";
import { openSubmission } from "../submissions/open";
import { EVERY_ATTEMPT, marksKeyOf } from "./marks-key";
import { describeOverride } from "./overrides";

export interface MarksForm {
  /** The revision that the reviewer saw, or 0 if there were no marks. */
  revision: number;
  /** The rubric items to apply. If this is absent, the applied items stay as they are. */
  itemIds?: string[];
  override: string;
  reason: string;
}

/** Stores marks and logs the change. Refuses if they have changed since `revision`. */
async function saveMarks(
  tx: Transaction,
  actor: Member,
  student: Membership,
  problem: { id: string; slug: string },
  { revision, itemIds, ...form }: MarksForm,
  /** The submission that the reviewer has open, and the `answer` of its marks. */
  { submissionId, answer }: { submissionId?: string; answer: string } = { answer: EVERY_ATTEMPT },
): Promise<void> {
  const override = form.override.trim() ? numberIn(form.override, "An override", 0, 10_000, 2) : null;
  const reason = override === null ? "" : requiredText(form.reason, "The reason for an override", 1000);
  const key = { memberId: student.id, problemId: problem.id, answer };
  const before = await tx.review.findUnique({ where: { memberId_problemId_answer: key }, include: { items: true } });
  if ((before?.revision ?? 0) !== revision) {
    throw new Refusal(
      `${before?.reviewer ?? "Someone"} changed these marks while you had them open, so yours were not saved. Reload to see theirs.`,
      409,
    );
  }
  const had = before?.items ?? [];
  const items = itemIds ? await tx.rubricItem.findMany({ where: { problemId: problem.id, id: { in: itemIds } } }) : had;
  if (itemIds && items.length < new Set(itemIds).size)
    throw new Refusal("One of these rubric items has been deleted. Reload the page.", 409);
  const data = { override, reason, submissionId, reviewer: actor.name, revision: revision + 1 };
  const ids = items.map(({ id }) => ({ id }));
  await tx.review.upsert({
    where: { memberId_problemId_answer: key },
    create: { ...key, ...data, items: { connect: ids } },
    update: { ...data, items: { set: ids } },
  });
  const beyond = (some: typeof had, others: typeof had, verb: string): string[] =>
    some
      .filter(({ id }) => !others.some((other) => other.id === id))
      .map(({ text, points }) => `${verb} "${text}" (${signed(points)})`);
  const changes = [...beyond(items, had, "applied"), ...beyond(had, items, "removed")];
  if (override !== (before?.override ?? null) || reason !== (before?.reason ?? "")) {
    changes.push(describeOverride(before?.override ?? null, override, reason));
  }
  // A written answer has no grade until it is marked, so its first marks are news even if nothing is ticked.
  if (changes.length > 0 || (!before && answer !== EVERY_ATTEMPT)) {
    await notify(tx, submissionId ? "marks" : "grade", problem.id, [{ ...student, submissionId }]);
  }
  const whose = `${answer === EVERY_ATTEMPT ? "" : "an answer of "}${fullName(student)}`;
  if (changes.length > 0)
    await recordChange(tx, actor, "grade", `${problem.slug}, for ${whose}: ${changes.join("; ")}.`);
}

/** Saving, even with nothing ticked, marks the submission as reviewed. */
export async function markSubmission(user: User, id: string, form: MarksForm): Promise<void> {
  const submission = await openSubmission(user, id, "review");
  const { viewer, author, problem, scored } = submission;
  if (!scored) throw new Refusal("This is a run, which counts for no grade. Mark a submission instead.");
  const { answer } = await marksKeyOf(submission);
  await database().$transaction((tx) => saveMarks(tx, viewer, author, problem, form, { submissionId: id, answer }));
}

/** Marks a student without a submission, for work that was handed in some other way or not at all. */
export async function markStudent(
  user: User,
  courseId: string,
  memberId: string,
  slug: string,
  form: MarksForm,
): Promise<void> {
  const actor = await authorize(user, courseId, "review");
  const db = database();
  const student = found(await db.membership.findUnique({ where: { id: memberId, courseId } }));
  const problem = found(await db.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
  await db.$transaction((tx) => saveMarks(tx, actor, student, problem, form));
}
