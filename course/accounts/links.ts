// One-time links: to set up the site, to join a course, and to reset a password.

import { createHash, randomBytes } from "node:crypto";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Link, Prisma } from "../database/generated/client";
import type { Purpose } from "../database/generated/enums";
import { Refusal } from "../refusal";

type About = Partial<Omit<Link, "hash" | "purpose" | "expiresAt">>;

const DAYS: Record<Purpose, number> = { setup: 7, invitation: 7, reset: 1 };
const ROSTER_DAYS = 30;
const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");
const usable = (token: string): Prisma.LinkWhereInput => ({ hash: hashOf(token), expiresAt: { gt: new Date() } });

/** Stores a new link, and gives its path. Only the token's hash is stored. */
export async function issueLink(tx: Transaction, purpose: Purpose, about: About): Promise<string> {
  const token = randomBytes(24).toString("base64url");
  const expiresAt = new Date(Date.now() + (about.memberId ? ROSTER_DAYS : DAYS[purpose]) * 86_400_000);
  await tx.link.create({ data: { hash: hashOf(token), purpose, expiresAt, ...about } });
  return `/links/${token}`;
}

export interface LinkDetails {
  purpose: Purpose;
  course?: string;
  /** The roster entry that the link claims, if it is a student's invitation. */
  entry?: { name: string; email: string | null };
}

export async function linkDetailsOf(token: string): Promise<LinkDetails | undefined> {
  const db = database();
  const link = await db.link.findFirst({ where: usable(token) });
  if (!link) return undefined;
  const course = await db.course.findUnique({ where: { id: link.courseId ?? "" }, select: { title: true } });
  const entry = await db.membership.findUnique({
    where: { id: link.memberId ?? "" },
    select: { name: true, email: true },
  });
  return { purpose: link.purpose, course: course?.title, entry: entry ?? undefined };
}

/** Uses up a link and does `work` in one transaction, so the link stays valid if `work` throws. */
export function redeemLink(
  token: string,
  purpose: Purpose,
  work: (tx: Transaction, link: Link) => Promise<void>,
): Promise<void> {
  return database().$transaction(async (tx) => {
    const link = await tx.link.findFirst({ where: { ...usable(token), purpose } });
    if (!link) throw new Refusal("This link has been used or has expired. Ask for a new one.");
    // Using a set-up or reset link also cancels the other links for the same site or account.
    await tx.link.deleteMany({
      where: purpose === "invitation" ? { hash: link.hash } : { purpose, userId: link.userId },
    });
    await work(tx, link);
  });
}
