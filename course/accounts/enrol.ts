// The ways in which an account comes to be in a course.

import { fullName, recordChange } from "../access/audit";
import type { Transaction } from "../database/connection";
import type { Role } from "../database/generated/enums";
import { Refusal } from "../refusal";

/** Gives an account a role under its own name and address. `how` ends the log's sentence. */
export async function enrol(tx: Transaction, courseId: string, userId: string, role: Role, how: string): Promise<void> {
  const { name, email } = await tx.user.findUniqueOrThrow({ where: { id: userId } });
  const member = await tx.membership.upsert({
    where: { courseId_userId: { courseId, userId } },
    create: { courseId, userId, role, name, email },
    update: { role, dropped: false },
  });
  await recordChange(tx, { courseId, name }, "role", `${fullName(member)} joined as ${role} ${how}.`);
}

/** Where both have one, the extension or marks of `to` stay. */
export async function moveExtensions(tx: Transaction, from: string, to: string): Promise<void> {
  const rival = { none: { memberId: to } };
  await tx.extension.updateMany({
    where: { memberId: from, assignment: { extensions: rival } },
    data: { memberId: to },
  });
  await tx.extension.deleteMany({ where: { memberId: from } });
}

/** Makes a roster entry the account's. Someone who had joined with the course code keeps their work and marks. */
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
    const unmarked = { reviews: { none: { memberId: own.id } } };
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

/** Gives accounts the roster entries that have their address, if they have proved it. */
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
    // Someone whom staff dropped does not come back by signing in.
    const settled = {
      courseId,
      userId,
      OR: [{ listed: true }, { dropped: true }, { role: { not: "student" as const } }],
    };
    if (userId && !(await tx.membership.count({ where: settled })))
      await claimEntry(tx, id, userId, "by a verified address");
  }
}
