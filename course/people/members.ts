// Lists and edits the people in a course.
import { type Actor, differences, fullName, recordChange } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import { claimVerified, moveExtensions } from "../accounts/enrol";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { Role } from "../database/generated/enums";
import { choiceIn, emailIn, type Fields, optionalText, requiredText } from "../formats/input";
import { Refusal } from "../refusal";
import { byName } from "./search";

export const DETAILS = { name: "name", email: "e-mail", studentId: "student id", login: "login", section: "section" };

/** `account` is the address with which the person signs in. It is undefined for an unclaimed roster entry. */
export type Person = Membership & { account: string | undefined };

export async function peopleOf(
  user: User,
  courseId: string,
  id?: string,
): Promise<{ code: string | null; people: Person[] }> {
  await authorize(user, courseId, "manage");
  const { code, memberships } = await database().course.findUniqueOrThrow({
    where: { id: courseId },
    select: { code: true, memberships: { where: { id }, include: { user: { select: { email: true } } } } },
  });
  return { code, people: memberships.map(({ user: own, ...rest }) => ({ ...rest, account: own?.email })).sort(byName) };
}

/**
 * Every change to a person goes through here, so that it is logged, and so that links which it makes unsafe are
 * cancelled.
 */
export async function updateMember(
  tx: Transaction,
  actor: Actor,
  before: Membership,
  data: Partial<Omit<Membership, "id">>,
): Promise<void> {
  const { id, courseId, userId } = before;
  const after = await tx.membership.update({ where: { id }, data });
  const changes = differences<Membership>({ ...DETAILS, role: "role", dropped: "dropped" }, before, after, "UTC");
  if (changes.length > 0) await recordChange(tx, actor, "role", `${fullName(before)}: ${changes.join("; ")}.`);
  if (after.dropped || (before.email && after.email !== before.email))
    await tx.link.deleteMany({ where: { memberId: id } });
  if (before.role !== "instructor" || (after.role === "instructor" && !after.dropped)) return;
  // An instructor who leaves must not be able to come back through a link that they kept.
  await tx.link.deleteMany({ where: { courseId, issuerId: userId } });
  if (!(await tx.membership.count({ where: { courseId, role: "instructor", dropped: false } }))) {
    throw new Refusal("A course needs an instructor. Promote someone else first.");
  }
}

async function changing(
  user: User,
  courseId: string,
  id: string,
  work: (tx: Transaction, actor: Actor, member: Membership) => Promise<void>,
): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) =>
    work(tx, actor, found(await tx.membership.findUnique({ where: { id, courseId } }))),
  );
}

/** The form has the fields of `DETAILS`, and `role`. */
export function editMember(user: User, courseId: string, id: string, form: Fields): Promise<void> {
  return changing(user, courseId, id, async (tx, actor, member) => {
    const name = requiredText(form.name, "A name");
    const keys = {
      email: form.email?.trim() ? emailIn(form.email) : null,
      studentId: optionalText(form.studentId, "A student id"),
      login: optionalText(form.login, "A login")?.toLowerCase() ?? null,
    };
    const role = choiceIn(form.role, "The role", Role);
    if (!member.userId && role !== "student")
      throw new Refusal("They need an account first. Send them their invitation.");
    for (const key of ["email", "studentId", "login"] as const) {
      const isNew = keys[key] !== null && keys[key] !== member[key];
      const other = isNew && (await tx.membership.findFirst({ where: { courseId, [key]: keys[key] } }));
      if (other) throw new Refusal(`${other.name} already has the ${DETAILS[key]} ${keys[key]}.`);
    }
    const surname = member.surname && name.endsWith(member.surname) ? member.surname : null;
    const listed = member.listed || keys.studentId !== null || keys.login !== null;
    const section = optionalText(form.section, "A section");
    await updateMember(tx, actor, member, { ...keys, name, surname, role, listed, section });
    await claimVerified(tx, { courseId });
  });
}

/** Drops or restores a person. Their work and marks are kept either way. */
export function setDropped(user: User, courseId: string, id: string, dropped: boolean): Promise<void> {
  return changing(user, courseId, id, (tx, actor, member) => updateMember(tx, actor, member, { dropped }));
}

/**
 * Undoes an invitation that the wrong person used. The roster entry can be claimed again, and the wrong account is
 * dropped with its work.
 */
export function detachAccount(user: User, courseId: string, id: string): Promise<void> {
  return changing(user, courseId, id, async (tx, actor, member) => {
    const { id: _, userId, ...entry } = member;
    if (!userId || !entry.listed || entry.role !== "student") throw new Refusal("This is not a claimed roster entry.");
    const { name, email } = await tx.user.findUniqueOrThrow({ where: { id: userId } });
    const typed = { name, email, surname: null, studentId: null, login: null, listed: false };
    await updateMember(tx, actor, member, { ...typed, dropped: true });
    const { id: memberId } = await tx.membership.create({ data: entry });
    await moveExtensions(tx, id, memberId);
    await tx.review.updateMany({ where: { memberId: id, submissionId: null }, data: { memberId } });
    await recordChange(tx, actor, "role", `Detached the account ${email} from the roster entry of ${fullName(entry)}.`);
  });
}
