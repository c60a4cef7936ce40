// What instructors tell a whole course.
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import { type Fields, requiredText } from "../formats/input";
import { notifyOfAnnouncement } from "./notify";
import { shownMinute } from "./wording";

export const ANNOUNCEMENTS_PAGE = 50;
/** How long an announcement that has been read is still news. */
const NEWS_MS = 7 * 86_400_000;

export interface Announcement {
  id: string;
  title: string;
  /** Markdown. */
  text: string;
  author: string;
  time: string;
}

/** The form has `title` and `text`. Everyone else in the course is notified. */
export async function postAnnouncement(user: User, courseId: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const title = requiredText(form.title, "A title").replace(/\s+/g, " ");
  const text = requiredText(form.text, "An announcement", 10_000);
  await database().$transaction(async (tx) => {
    const { id } = await tx.announcement.create({ data: { courseId, title, text, author: actor.name } });
    const members = await tx.membership.findMany({
      where: { courseId, dropped: false, id: { not: actor.id } },
      select: { id: true },
    });
    await notifyOfAnnouncement(tx, id, members);
  });
}

/** Its notifications go with it, and so does any mail that has not been sent. */
export async function deleteAnnouncement(user: User, courseId: string, id: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    found(await tx.announcement.findUnique({ where: { id, courseId }, select: { id: true } }));
    await tx.announcement.delete({ where: { id } });
  });
}

/** Gives one page, newest first. Pages count from 0. */
export async function announcementsOf(user: User, courseId: string, page = 0): Promise<Announcement[]> {
  const { zone } = await authorize(user, courseId, "work");
  const rows = await database().announcement.findMany({
    where: { courseId },
    select: { id: true, title: true, text: true, author: true, createdAt: true },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    skip: page * ANNOUNCEMENTS_PAGE,
    take: ANNOUNCEMENTS_PAGE,
  });
  return rows.map(({ createdAt, ...row }) => ({ ...row, time: shownMinute(createdAt, zone) }));
}

/** Gives the latest announcement while it is unread or recent. Following its `path` marks it as read. */
export async function latestAnnouncement(
  user: User,
  courseId: string,
  now = new Date(),
): Promise<{ headline: string; time: string; isRead: boolean; path: string } | undefined> {
  const { id: memberId, zone } = await authorize(user, courseId, "work");
  const latest = await database().announcement.findFirst({
    where: { courseId },
    select: {
      id: true,
      title: true,
      createdAt: true,
      notifications: { where: { memberId, readAt: null }, select: { id: true } },
    },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
  });
  const unread = latest?.notifications[0];
  if (!latest || (!unread && now.getTime() - latest.createdAt.getTime() > NEWS_MS)) return undefined;
  return {
    headline: `Announcement: ${latest.title}`,
    time: shownMinute(latest.createdAt, zone),
    isRead: !unread,
    path: unread ? `/notifications/${unread.id}` : `/courses/${courseId}/announcements#${latest.id}`,
  };
}
