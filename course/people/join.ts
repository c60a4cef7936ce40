// Joining with the course code, which proves nothing about who joins.

import { randomInt } from "node:crypto";
import { authorize, type User } from "../access/authorize";
import { type NewAccountDetails, prepareAccount } from "../accounts/accounts";
import { enrol } from "../accounts/enrol";
import { database } from "../database/connection";
import { Refusal } from "../refusal";

/** Leaves out the characters that are easily misread on a slide, such as 0, O, 1, I and L. */
const ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";
export const newCode = (): string => Array.from({ length: 8 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");

export async function joinCourse(code: string, person: User | NewAccountDetails): Promise<void> {
  const admit = await prepareAccount(person);
  await database().$transaction(async (tx) => {
    const course = await tx.course.findUnique({
      where: { code: code.replace(/[\s-]/g, "").toUpperCase() },
      select: { id: true },
    });
    if (!course) throw new Refusal("No course is open with that code. Check it with your instructor.");
    const [courseId, userId] = [course.id, await admit(tx)];
    const own = await tx.membership.findFirst({ where: { courseId, userId }, select: { dropped: true } });
    if (own?.dropped) throw new Refusal("You were dropped from this course. Ask your instructor to restore you.");
    if (own) return;
    const { email } = await tx.user.findUniqueOrThrow({ where: { id: userId }, select: { email: true } });
    if (await tx.membership.count({ where: { courseId, email, listed: true } })) {
      throw new Refusal(`${email} is on this course's roster. Join through the invitation from your instructor.`);
    }
    await enrol(tx, courseId, userId, "student", "with the course code");
  });
}

/** Opens or closes joining. Opening always makes a new code, and the old code stops working. */
export async function setJoining(user: User, id: string, open: boolean): Promise<void> {
  await authorize(user, id, "manage");
  await database().course.update({ where: { id }, data: { code: open ? newCode() : null } });
}
