// What a notification says, in the site and in mail. It names the work, and never gives a score or staff's words.
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import type { NotificationKind } from "../database/generated/enums";
import { shownTime } from "../formats/time";
import { reviewName } from "../people/aliases";
import { storedVersion } from "../problems/stored";

export interface Notice {
  id: string;
  kind: NotificationKind;
  headline: string;
  course: string;
  time: string;
  isRead: boolean;
  /** Following this path marks the notification as read, and leads to what it is about. */
  path: string;
}

const FIELDS = {
  id: true,
  kind: true,
  shownAt: true,
  readAt: true,
  member: { select: { course: { select: { id: true, title: true, zone: true } } } },
  announcement: { select: { title: true } },
  submission: { select: { userId: true } },
  problem: {
    select: { versionId: true, assignment: { select: { id: true, title: true, format: true, anonymous: true } } },
  },
} satisfies Prisma.NotificationSelect;

type Row = Prisma.NotificationGetPayload<{ select: typeof FIELDS }>;
type Author = { id: string; name: string; courseId: string; userId: string | null };

async function headlineOf(
  { kind, member, announcement, submission, problem }: Row,
  authors: Author[],
): Promise<string> {
  if (kind === "announcement" || !problem) return `Announcement: ${announcement?.title}`;
  const { assignment } = problem;
  const { info } = await storedVersion(problem.versionId);
  // A student may not have sat the quiz, or may not have drawn this question, so its title is not theirs to know.
  const isSecret = !submission && info.kind !== "code" && assignment?.format !== "homework";
  const work = isSecret ? assignment?.title : info.title;
  const author = authors.find(({ courseId, userId }) => courseId === member.course.id && userId === submission?.userId);
  const regraded = `Your grade for ${work} has changed`;
  return {
    comment: `New comment on ${work}`,
    marks: `Your work on ${work} has been marked`,
    grade: regraded,
    regrade: `${regraded} in a regrade`,
    results: `${info.kind === "code" ? "The hidden checks" : "The scores"} of ${assignment?.title} are out`,
    reply: `Staff replied about ${work}`,
    request: `${author ? reviewName(assignment, author) : "A student"} asks about ${work}`,
  }[kind];
}

/** Words the notifications, in the order given. The caller must have checked that they are released. */
export async function noticesOf(ids: string[]): Promise<Notice[]> {
  if (ids.length === 0) return [];
  const db = database();
  const rows = await db.notification.findMany({ where: { id: { in: ids } }, select: FIELDS });
  const askers = rows.flatMap(({ kind, submission }) => (kind === "request" && submission?.userId) || []);
  const authors = askers.length > 0 ? await db.membership.findMany({ where: { userId: { in: askers } } }) : [];
  const notices: Notice[] = [];
  for (const row of rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))) {
    const { id, kind, shownAt, readAt, member } = row;
    if (!shownAt) continue;
    notices.push({
      id,
      kind,
      headline: await headlineOf(row, authors),
      course: member.course.title,
      time: shownMinute(shownAt, member.course.zone),
      isRead: readAt !== null,
      path: `/notifications/${id}`,
    });
  }
  return notices;
}

/** A time without its seconds, which matter only for a deadline. */
export const shownMinute = (time: Date, zone: string): string =>
  shownTime(new Date(time.getTime() - (time.getTime() % 60_000)), zone);
