// The ways in which an account comes to be in a course.

import { fullName, recordChange } from "../access/audit";
import type { Transaction } from "../database/connection";
import type { Role } from "../database/generated/enums";
import { Refusal } from "../refusal";

/** Adds an account to a course, under the account's own name and address. `how` ends the sentence in the audit log. */
export async function enrol(tx: Transaction, courseId: string, userId: string, role: Role, how: string): Promise<void> {
  const { name, email } = await tx.user.findUniqueOrThrow({ where: { id: userId } });
  const member = await tx.membership.upsert({
    where: { courseId_userId: { courseId, userId } },
    create: { courseId, userId, role, name, email },
    update: { role, dropped: false },
  });
  await recordChange(tx, { courseId, name }, "role", `${fullName(member)} joined as ${role} ${how}.`);
}

/**
 * Moves extensions from one membership to another. Where both have an extension for the same assignment, that of `to`
 * is kept.
 */
export async function moveExtensions(tx: Transaction, from: string, to: string): Promise<void> {
  const rival = { none: { memberId: to } };
  await tx.extension.updateMany({
    where: { memberId: from, assignment: { extensions: rival } },
    data: { memberId: to },
  });
  await tx.extension.deleteMany({ where: { memberId: from } });
}

/**
 * Attaches an account to a roster entry. If the account had already joined with the course code, the two memberships
 * are merged, and the work and marks are kept.
 */
export async function claimEntry(tx: Transaction, entryId: string, userId: string, how: string): Promise<void> {
  const { id, userId: owner, courseId, ...entry } = await tx.membership.findUniqueOrThrow({ where: { id: entryId } });
  if (owner || entry.dropped) throw new Refusal("This invitation is no longer open. Ask your instructor.");
  const own = await tx.membership.findUnique({ where: { courseId_userId: { courseId, userId } } });
  if (own && !own.dropped && (own.listed || own.role !== "student")) {
    throw new Refusal(
      `You are in this course as ${own.name}, and the link is for ${entry.name}. It still works for them.`,
    );
  }
  if (own) {
    await moveExtensions(tx, id, own.id);
    const unmarked = { reviews: { none: { memberId: own.id, answer: "" } } };
    await tx.review.updateMany({ where: { memberId: id, problem: unmarked }, data: { memberId: own.id } });
    await tx.review.deleteMany({ where: { memberId: id } });
    await tx.membership.delete({ where: { id } });
  }
  const account = await tx.user.findUniqueOrThrow({ where: { id: userId }, select: { name: true, email: true } });
  await tx.membership.update({ where: { id: own?.id ?? id }, data: { ...entry, userId } });
  await tx.link.deleteMany({ where: { memberId: id } });
  const text = `The account ${account.email} claimed the roster entry of ${fullName(entry)} ${how}.`;
  await recordChange(tx, { courseId, name: account.name }, "role", text);
}

/** Attaches each unclaimed roster entry to the account with the same address, if that address is verified. */
export async function claimVerified(tx: Transaction, where: { email: string } | { courseId: string }): Promise<void> {
  const entries = await tx.membership.findMany({
    where: { email: { not: null }, ...where, userId: null, dropped: false },
    select: { id: true, courseId: true, email: true },
  });
  const accounts = await tx.user.findMany({
    where: { emailVerified: true, email: { in: entries.map(({ email }) => email as string) } },
    select: { id: true, email: true },
  });
  const owners = new Map<string | null, string>(accounts.map(({ id, email }) => [email, id]));
  for (const { id, courseId, email } of entries) {
    const userId = owners.get(email);
    // Skip an account that already has a roster entry, is on the staff, or was dropped. Signing in must not undo a
    // drop.
    const settled = {
      courseId,
      userId,
      OR: [{ listed: true }, { dropped: true }, { role: { not: "student" as const } }],
    };
    if (userId && !(await tx.membership.count({ where: settled })))
      await claimEntry(tx, id, userId, "by a verified address");
  }
}
