// Invitation links for staff, and for the students on a roster.
import { recordChange } from "../access/audit";
import { authorize, type User } from "../access/authorize";
import { type NewAccountDetails, prepareAccount } from "../accounts/accounts";
import { claimEntry, claimVerified, enrol } from "../accounts/enrol";
import { issueLink, redeemLink } from "../accounts/links";
import { sendMail, siteMailer } from "../accounts/mail";
import { database } from "../database/connection";
import { Role } from "../database/generated/enums";
import { choiceIn } from "../formats/input";
import { Refusal } from "../refusal";
import { siteUrl } from "../runtime/identity";

export async function inviteStaff(user: User, courseId: string, offered: string): Promise<string> {
  const actor = await authorize(user, courseId, "manage");
  const role = choiceIn(offered, "The role", [Role.ta, Role.instructor]);
  return database().$transaction(async (tx) => {
    await recordChange(tx, actor, "role", `Made an invitation for the role of ${role}.`);
    return issueLink(tx, "invitation", { courseId, role, issuerId: user.id });
  });
}

export interface Invitation {
  name: string;
  email: string | null;
  login: string | null;
  studentId: string | null;
  path: string;
}

/** Makes a new link for one roster entry, or for every unclaimed entry. Earlier links keep working. */
export async function inviteStudents(
  user: User,
  courseId: string,
  { memberId, byMail }: { memberId?: string; byMail?: boolean },
): Promise<Invitation[]> {
  await authorize(user, courseId, "manage");
  return database().$transaction(async (tx) => {
    const entries = await tx.membership.findMany({
      where: { id: memberId, courseId, userId: null, dropped: false, email: byMail ? { not: null } : undefined },
      select: { id: true, name: true, email: true, login: true, studentId: true },
      orderBy: { name: "asc" },
    });
    if (entries.length === 0)
      throw new Refusal(`No entry${byMail ? " with an address" : ""} is waiting to be claimed.`);
    const invitations: Invitation[] = [];
    for (const { id, ...entry } of entries) {
      const about = { courseId, memberId: id, issuerId: user.id, mailedTo: byMail ? entry.email : null };
      invitations.push({ ...entry, path: await issueLink(tx, "invitation", about) });
    }
    return invitations;
  });
}

/** Mails invitations. Gives how many were sent, and the reason for each failure. */
export async function mailInvitations(
  user: User,
  courseId: string,
  memberId?: string,
): Promise<{ sent: number; failures: string[] }> {
  await authorize(user, courseId, "manage");
  const [db, url, mailer] = [database(), siteUrl(), siteMailer()];
  if (!mailer) throw new Refusal("This site has no mail server. Hand out links instead.");
  const { title } = await db.course.findUniqueOrThrow({ where: { id: courseId }, select: { title: true } });
  const invitations = await inviteStudents(user, courseId, { memberId, byMail: true });
  const outcomes = await Promise.all(
    invitations.map(({ name, email, path }) => {
      const text = `${name},\n\n${user.name} has added you to ${title}. This link is yours alone, and works once:\n\n${url}${path}\n`;
      return sendMail(mailer, email as string, `Your invitation to ${title}`, text);
    }),
  );
  const failures = outcomes.filter((failure) => failure !== undefined);
  return { sent: invitations.length - failures.length, failures };
}

export async function acceptInvitation(token: string, person: User | NewAccountDetails): Promise<void> {
  const admit = await prepareAccount(person);
  await redeemLink(token, "invitation", async (tx, { courseId, memberId, role, mailedTo }) => {
    const userId = await admit(tx);
    if (memberId) await claimEntry(tx, memberId, userId, "by its invitation");
    else if (
      await tx.membership.count({
        where: { courseId: courseId as string, userId, dropped: false, role: { not: "student" } },
      })
    ) {
      throw new Refusal("You are already on this course's staff. The link still works for someone else.");
    } else await enrol(tx, courseId as string, userId, role as Role, "by an invitation");
    // A mailed link proves the address, but only for a new account. Someone else may know the password of an existing
    // account.
    if (!mailedTo || "id" in person) return;
    await tx.user.updateMany({ where: { id: userId, email: mailedTo }, data: { emailVerified: true } });
    await claimVerified(tx, { email: mailedTo });
  });
}
