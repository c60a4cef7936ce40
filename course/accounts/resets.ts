// Password resets. A reset link can come from the operator, from an instructor or by mail.
import { fullName, recordChange } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import { normalEmail } from "../formats/input";
import { Refusal } from "../refusal";
import { siteUrl } from "../runtime/identity";
import { log } from "../runtime/log";
import { credential, passwordHash } from "./accounts";
import { claimVerified } from "./enrol";
import { issueLink, redeemLink } from "./links";
import { sendMail, siteMailer } from "./mail";
import { closeCalendar } from "./preferences";
import { isWithinLimit } from "./throttle";

const MAX_RESET_MAILS = 3;

async function accountOf(email: string): Promise<string | undefined> {
  return (await database().user.findUnique({ where: { email: normalEmail(email) }, select: { id: true } }))?.id;
}

/** Makes a reset link for the command line. It checks no rights, because the operator has the database anyway. */
export async function operatorResetLink(email: string): Promise<string | undefined> {
  const userId = await accountOf(email);
  return userId && issueLink(database(), "reset", { userId });
}

/**
 * An instructor who makes a reset link could use it themselves. So this refuses any account that would give them access
 * beyond their own course.
 */
async function refuseWiderRights(tx: Transaction, userId: string, courseId: string): Promise<void> {
  const elsewhere = { some: { OR: [{ courseId: { not: courseId } }, { role: "instructor" as const }] } };
  // An account with a verified address could claim roster entries in any course.
  const OR = [{ administrator: true }, { emailVerified: true }, { memberships: elsewhere }];
  if (await tx.user.count({ where: { id: userId, OR } })) {
    throw new Refusal(
      "A course cannot reset this account, because it is an instructor's, is in another course or has a verified address. Use the link on the sign-in page, or ask the site's operator.",
      403,
    );
  }
}

export async function staffResetLink(user: User, courseId: string, memberId: string): Promise<string> {
  const actor = await authorize(user, courseId, "manage");
  return database().$transaction(async (tx) => {
    const member = found(await tx.membership.findUnique({ where: { id: memberId, courseId } }));
    const userId = found(member.userId);
    await refuseWiderRights(tx, userId, courseId);
    await recordChange(tx, actor, "role", `Made a link that resets the password of ${fullName(member)}.`);
    return issueLink(tx, "reset", { userId, courseId, issuerId: user.id });
  });
}

/** Mails a reset link. The result is the same whether or not the address has an account, so it reveals nothing. */
export async function mailResetLink(typed: string): Promise<void> {
  const [db, url, mailer] = [database(), siteUrl(), siteMailer()];
  if (!mailer) throw new Refusal("This site sends no mail. Ask your instructor for a reset link.");
  const [email, userId] = [normalEmail(typed), await accountOf(typed)];
  if (!(await isWithinLimit(`mail ${email}`, MAX_RESET_MAILS)) || !userId) return;
  const link = url + (await issueLink(db, "reset", { userId, mailedTo: email }));
  const text = `This link sets a new password, once, within a day:\n\n${link}\n\nIf you did not ask for it, ignore it.\n`;
  void sendMail(mailer, email, "Reset your Racecourse password", text).then((failure) => failure && log.error(failure));
}

/** Sets a new password and ends the account's sessions and its calendar feed. Gives the account's address. */
export async function resetPassword(token: string, newPassword: string): Promise<string> {
  const password = await passwordHash(newPassword);
  let email = "";
  await redeemLink(token, "reset", async (tx, link) => {
    const userId = link.userId as string;
    // The account may have gained rights since the link was made.
    if (link.courseId) await refuseWiderRights(tx, userId, link.courseId);
    await tx.account.deleteMany({ where: { userId, providerId: "credential" } });
    await tx.session.deleteMany({ where: { userId } });
    await closeCalendar({ id: userId }, tx);
    const data = {
      emailVerified: link.mailedTo ? true : undefined,
      accounts: { create: credential(userId, password) },
    };
    ({ email } = await tx.user.update({ where: { id: userId }, data }));
    await claimVerified(tx, { email });
  });
  return email;
}
