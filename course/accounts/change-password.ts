import { verifyPassword } from "better-auth/crypto";
import type { User } from "../access/authorize";
import { database } from "../database/connection";
import { Refusal } from "../refusal";
import { passwordHash } from "./accounts";
import { endOtherSessions } from "./own-sessions";
import { closeCalendar } from "./preferences";
import { forgetAttempts, isWithinLimit, WINDOW_MINUTES } from "./throttle";

const MAX_ATTEMPTS = 10;

/**
 * Sets a new password, for a user who knows the current one. Whoever else had that is shut out: the account's other
 * sessions end, and so do its reset links and its calendar feed.
 */
export async function changePassword(user: User, headers: Headers, current: string, chosen: string): Promise<void> {
  const db = database();
  const account = await db.account.findFirst({ where: { userId: user.id, providerId: "credential" } });
  if (!account?.password) throw new Refusal("This account has no password. It signs in through your institution.");
  const subject = `password ${user.id}`;
  if (!(await isWithinLimit(subject, MAX_ATTEMPTS)))
    throw new Refusal(`Too many attempts. Wait up to ${WINDOW_MINUTES} minutes.`, 429);
  const wrong = new Refusal("That is not your current password.", 403);
  if (!(await verifyPassword({ hash: account.password, password: current }))) throw wrong;
  await forgetAttempts(subject);
  const password = await passwordHash(chosen);
  await db.$transaction(async (tx) => {
    // The password may have been reset while the new one was being hashed.
    const where = { id: account.id, password: account.password };
    if ((await tx.account.updateMany({ where, data: { password } })).count === 0) throw wrong;
    await tx.link.deleteMany({ where: { purpose: "reset", userId: user.id } });
    await closeCalendar(user, tx);
    await endOtherSessions(user, headers, undefined, tx);
  });
}
