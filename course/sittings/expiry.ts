// Hands in the sittings whose time has run out.
import { may } from "../access/authorize";
import { type Terms, termsFor } from "../assignments/terms";
import { database } from "../database/connection";
import type { Sitting } from "../database/generated/client";
import type { SittingOwner } from "./finish";
import { finishAsSaved } from "./finish";
import { endOf, roundAt } from "./timing";

/**
 * A sitting is finished this long after its end, because an answer that arrived just in time may still be waiting for
 * the database.
 */
const EXPIRY_DELAY_MS = 2000;

/**
 * When a sitting is handed in automatically. For a survey with saved answers that is its due time or, if it was begun
 * after that, its closing time.
 */
async function expiryOf(
  { id, assignmentId, startedAt }: Sitting,
  terms: Terms | undefined,
  student: SittingOwner,
): Promise<Date | null | undefined> {
  if (!assignmentId || terms?.format !== "survey")
    return assignmentId ? endOf(startedAt, terms, may(student, "review")) : undefined;
  if (!(await database().item.count({ where: { sittingId: id, revision: { gt: 0 } } }))) return undefined;
  const { dueAt } = roundAt(terms, student.zone, startedAt) ?? {};
  return dueAt && dueAt > startedAt ? dueAt : terms.closesAt;
}

/** Finishes the sitting if its time has run out, and gives whether it did. */
export async function finishIfExpired(
  sitting: Sitting,
  terms: Terms | undefined,
  student: SittingOwner,
  now: Date,
): Promise<boolean> {
  const end = sitting.finishedAt ? undefined : await expiryOf(sitting, terms, student);
  if (!end || now.getTime() < end.getTime() + EXPIRY_DELAY_MS) return false;
  await finishAsSaved(sitting, terms, student);
  return true;
}

/** Finishes every expired sitting. The server calls this regularly, for students who never return to their sitting. */
export async function finishExpired(now = new Date()): Promise<void> {
  const db = database();
  const quizzes = await db.assignment.findMany({
    where: {
      sittings: { some: { finishedAt: null } },
      OR: [
        { minutes: { not: null } },
        { format: "survey", dueAt: { not: null } },
        { closesAt: { not: null } },
        { extensions: { some: {} } },
      ],
    },
    include: { extensions: true, course: { select: { zone: true } } },
  });
  for (const { course, ...policy } of quizzes) {
    const sittings = await db.sitting.findMany({
      where: {
        assignmentId: policy.id,
        finishedAt: null,
        items: policy.format === "survey" ? { some: { revision: { gt: 0 } } } : undefined,
      },
    });
    const members = await db.membership.findMany({
      where: { courseId: policy.courseId, userId: { in: sittings.map(({ userId }) => userId) } },
    });
    const byUser = new Map(members.map((member) => [member.userId, member]));
    for (const sitting of sittings) {
      const member = byUser.get(sitting.userId);
      if (member) await finishIfExpired(sitting, termsFor(policy, member), { ...member, ...course }, now);
    }
  }
}
