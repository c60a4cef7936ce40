// A user's own notifications: counting, listing and following them.
import { authorize, found, type User } from "../access/authorize";
import { assignmentPath } from "../assignments/address";
import { database } from "../database/connection";
import { Prisma } from "../database/generated/client";
import type { NotificationKind, Role } from "../database/generated/enums";
import { releasedAmong } from "./release";
import { type Notice, noticesOf } from "./wording";

const PAGE_SIZE = 50;
const ANY = Prisma.sql`1 = 1`;
const UNREAD = Prisma.sql`n."readAt" IS NULL`;

interface Row {
  id: string;
  kind: NotificationKind;
  problemId: string | null;
  memberId: string;
  role: Role;
  section: string | null;
}

/** Gives the user's notifications that match and may be shown, unread first and then newest first. */
async function shownTo(user: User, condition: Prisma.Sql): Promise<Row[]> {
  // Every page asks for the count, and Prisma would make two queries of this join.
  const rows = await database().$queryRaw<Row[]>`
    SELECT n."id", CAST(n."kind" AS TEXT) AS "kind", n."problemId", n."memberId", CAST(m."role" AS TEXT) AS "role", m."section"
    FROM "Membership" m CROSS JOIN "Notification" n
    WHERE m."userId" = ${user.id} AND NOT m."dropped" AND n."memberId" = m."id" AND n."shownAt" IS NOT NULL AND ${condition}
    ORDER BY n."readAt" IS NOT NULL, n."shownAt" DESC, n."id" DESC`;
  return releasedAmong(
    rows.map((row) => ({ ...row, member: { id: row.memberId, role: row.role, section: row.section, dropped: false } })),
    new Date(),
  );
}

const idsOf = (rows: Row[]): string[] => rows.map(({ id }) => id);

/** It takes one query, unless something unread is about a grade. */
export async function unreadCount(user: User): Promise<number> {
  return (await shownTo(user, UNREAD)).length;
}

/** Gives one page of the notifications from all of the user's courses. Pages count from 0. */
export async function notificationsOf(user: User, page = 0): Promise<{ notices: Notice[]; hasMore: boolean }> {
  const ids = idsOf(await shownTo(user, ANY));
  const end = (page + 1) * PAGE_SIZE;
  return { notices: await noticesOf(ids.slice(page * PAGE_SIZE, end)), hasMore: ids.length > end };
}

/** Gives the newest unread notifications about the user's own work in a course, and how many more there are. */
export async function unreadFeedback(
  user: User,
  courseId: string,
  most: number,
): Promise<{ notices: Notice[]; more: number }> {
  const member = await authorize(user, courseId, "work");
  const rows = await shownTo(user, Prisma.sql`${UNREAD} AND m."id" = ${member.id}`);
  const ids = idsOf(rows.filter(({ kind }) => kind !== "announcement" && kind !== "request"));
  return { notices: await noticesOf(ids.slice(0, most)), more: Math.max(0, ids.length - most) };
}

/** A notification that is held back stays unread, so that it is new when it is released. */
async function markRead(user: User, condition: Prisma.Sql): Promise<void> {
  const ids = idsOf(await shownTo(user, Prisma.sql`${UNREAD} AND ${condition}`));
  if (ids.length > 0)
    await database().notification.updateMany({ where: { id: { in: ids } }, data: { readAt: new Date() } });
}

export const markAllRead = (user: User): Promise<void> => markRead(user, ANY);

/** What a page shows: one submission, or the announcements of the course with this id. */
export interface Sight {
  of: "submission" | "announcements";
  id: string;
}

const isIn = ({ of, id }: Sight): Prisma.Sql =>
  of === "submission"
    ? Prisma.sql`n."submissionId" = ${id}`
    : Prisma.sql`n."announcementId" IS NOT NULL AND m."courseId" = ${id}`;

export async function hasUnseen(user: User, sight: Sight): Promise<boolean> {
  return (await shownTo(user, Prisma.sql`${UNREAD} AND ${isIn(sight)}`)).length > 0;
}

export const markSeen = (user: User, sight: Sight): Promise<void> => markRead(user, isIn(sight));

async function destinationOf(user: User, id: string): Promise<string> {
  const db = database();
  const { kind, submissionId, announcementId, member, problem } = await db.notification.findUniqueOrThrow({
    where: { id },
    include: { member: true, problem: { include: { assignment: true } } },
  });
  const course = `/courses/${member.courseId}`;
  if (submissionId) return `/submissions/${submissionId}`;
  if (!problem) return `${course}/announcements#${announcementId}`;
  const assignment = problem.assignment ? assignmentPath(problem.assignment) : course;
  if (kind === "results" || problem.assignment?.format === "quiz") return assignment;
  // A submission's page gives the grade for its problem, and the reason for an override.
  const latest = await db.submission.findFirst({
    where: { userId: user.id, problemId: problem.id, scored: true },
    select: { id: true },
    orderBy: { createdAt: "desc" },
  });
  return latest ? `/submissions/${latest.id}` : assignment;
}

/** Marks a notification as read, and gives the path of what it is about. */
export async function followNotification(user: User, id: string): Promise<string> {
  found((await shownTo(user, Prisma.sql`n."id" = ${id}`))[0]);
  await database().notification.updateMany({ where: { id, readAt: null }, data: { readAt: new Date() } });
  return destinationOf(user, id);
}
