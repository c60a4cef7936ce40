// One-time links: to set up the site, to join a course's staff, and to reset a password.
import { createHash, randomBytes } from "node:crypto";
import { authorize, type User } from "../access";
import { createCourse } from "../courses";
import type { Link, Prisma } from "../database/generated/client";
import type { Purpose, Role } from "../database/generated/enums";
import { Refusal } from "../refusal";
import { site } from "../site";
import { admitting, type Newcomer, normalEmail, passwordHash } from "./accounts";

const HOURS: Record<Purpose, number> = { setup: 7 * 24, invitation: 7 * 24, reset: 24 };
const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");
const usable = (token: string): Prisma.LinkWhereInput => ({ hash: hashOf(token), expiresAt: { gt: new Date() } });

/** Gives the link's path. */
async function issue(purpose: Purpose, about: { courseId?: string; role?: Role; userId?: string }): Promise<string> {
  const token = randomBytes(24).toString("base64url");
  const expiresAt = new Date(Date.now() + HOURS[purpose] * 3_600_000);
  await site().db.link.create({ data: { hash: hashOf(token), purpose, expiresAt, ...about } });
  return `/links/${token}`;
}

/** None once the site has its administrator. */
export async function setupLink(): Promise<string | undefined> {
  return (await site().db.user.count({ where: { administrator: true } })) ? undefined : issue("setup", {});
}

export async function invitationLink(user: User, courseId: string, role: Role): Promise<string> {
  await authorize(user, courseId, "manage");
  return issue("invitation", { courseId, role });
}

/** For the operator, who has the database anyway. */
export async function resetLink(email: string): Promise<string | undefined> {
  const user = await site().db.user.findUnique({ where: { email: normalEmail(email) }, select: { id: true } });
  return user ? issue("reset", { userId: user.id }) : undefined;
}

export async function purposeOf(token: string): Promise<Purpose | undefined> {
  return (await site().db.link.findFirst({ where: usable(token), select: { purpose: true } }))?.purpose;
}

function spend<T>(
  token: string,
  purpose: Purpose,
  work: (tx: Prisma.TransactionClient, link: Link) => Promise<T>,
): Promise<T> {
  return site().db.$transaction(async (tx) => {
    const link = await tx.link.findFirst({ where: { ...usable(token), purpose } });
    if (!link) throw new Refusal("This link has been used or has expired. Ask for a new one.");
    // Earlier links for the same site or password end with it.
    await tx.link.deleteMany({
      where: purpose === "invitation" ? { hash: link.hash } : { purpose, userId: link.userId },
    });
    return work(tx, link);
  });
}

export async function setUpSite(token: string, person: Newcomer, title: string, released: boolean): Promise<void> {
  const admit = await admitting(person);
  await spend(token, "setup", async (tx) => {
    const id = await admit(tx);
    await tx.user.update({ where: { id }, data: { administrator: true }, select: { id: true } });
    await createCourse(tx, title, id, released);
  });
}

export async function acceptInvitation(token: string, person: User | Newcomer): Promise<void> {
  const admit = await admitting(person);
  await spend(token, "invitation", async (tx, link) => {
    const member = { courseId: link.courseId as string, userId: await admit(tx) };
    if (await tx.membership.count({ where: { ...member, role: { not: "student" } } })) {
      throw new Refusal("You are already on this course's staff. The link still works for someone else.");
    }
    const role = link.role as Role;
    await tx.membership.upsert({ where: { courseId_userId: member }, create: { ...member, role }, update: { role } });
  });
}

export async function resetPassword(token: string, newPassword: string): Promise<void> {
  const password = await passwordHash(newPassword);
  await spend(token, "reset", async (tx, link) => {
    const userId = link.userId as string;
    await tx.account.updateMany({ where: { userId, providerId: "credential" }, data: { password } });
    await tx.session.deleteMany({ where: { userId } });
  });
}
