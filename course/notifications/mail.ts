// Mails the notifications that have not been read in the site. No request waits for this, and a message that fails is
// tried again.
import { counted } from "../../graders/report/wording";
import { type Mailer, sendMail, siteMailer } from "../accounts/mail";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import { siteUrl } from "../runtime/identity";
import { log } from "../runtime/log";
import { HELD } from "./notify";
import { isAboutGrades, releasedAmong } from "./release";
import { type Notice, noticesOf } from "./wording";

/** The minutes to wait after each failure. After one more, the notification is only in the site. */
const RETRY_MINUTES = [5, 15, 60, 240, 720];
const MOST_IN_A_ROUND = 500;

const FIELDS = {
  id: true,
  kind: true,
  problemId: true,
  readAt: true,
  mailTries: true,
  announcement: { select: { text: true } },
  member: {
    select: {
      id: true,
      role: true,
      section: true,
      dropped: true,
      course: { select: { sample: true } },
      user: { select: { email: true, preferences: { select: { wantsMail: true } } } },
    },
  },
} satisfies Prisma.NotificationSelect;

type Due = Prisma.NotificationGetPayload<{ select: typeof FIELDS }>;

const idsOf = (rows: Due[]): string[] => rows.map(({ id }) => id);

/**
 * Takes all that is to be mailed to a member, if any of it is due, by setting the time of the next try beforehand. So
 * no other process sends it too, and it is not lost if this one dies.
 */
function claim(memberId: string, now: Date): Promise<{ rows: Due[]; retryAt: Date | null }> {
  return database().$transaction(async (tx) => {
    if (!(await tx.notification.count({ where: { memberId, mailAt: { lte: now } } })))
      return { rows: [], retryAt: null };
    const rows = await tx.notification.findMany({
      where: { memberId, OR: [{ mailAt: { lte: now } }, { mailAt: { not: null }, mailTries: 0 }] },
      select: FIELDS,
      orderBy: [{ shownAt: "asc" }, { id: "asc" }],
    });
    const minutes = RETRY_MINUTES[Math.min(...rows.map(({ mailTries }) => mailTries))];
    const retryAt = minutes ? new Date(now.getTime() + minutes * 60_000) : null;
    await tx.notification.updateMany({
      where: { id: { in: idsOf(rows) } },
      data: { mailAt: retryAt, mailTries: { increment: 1 } },
    });
    return { rows, retryAt };
  });
}

function messageOf(notices: [Notice, ...Notice[]], rows: Due[]): { subject: string; text: string } {
  const [{ course, headline }] = notices;
  const parts = notices.map(({ id, headline: line, path }) =>
    [line, rows.find((row) => row.id === id)?.announcement?.text, siteUrl() + path].filter(Boolean).join("\n"),
  );
  const subject = `${course}: ${notices.length === 1 ? headline : counted(notices.length, "notification")}`;
  return {
    subject: subject.replace(/[\s\p{Cc}]+/gu, " "),
    text: `${parts.join("\n\n")}\n\n-- \nYou can turn these messages off at ${siteUrl()}/account\n`,
  };
}

async function mailMember(mailer: Mailer, memberId: string, now: Date): Promise<void> {
  const { rows, retryAt } = await claim(memberId, now);
  if (!rows[0]) return;
  const { notification } = database();
  const { user, course } = rows[0].member;
  const unread = rows.filter(({ readAt }) => !readAt);
  const released = await releasedAmong(unread, now);
  const hiddenAgain = unread.filter((row) => isAboutGrades(row.kind) && !released.includes(row));
  if (hiddenAgain.length > 0) await notification.updateMany({ where: { id: { in: idsOf(hiddenAgain) } }, data: HELD });
  // The people of a sample course are made up, and so are their addresses.
  const isWanted = user && user.preferences?.wantsMail !== false && !course.sample;
  const [first, ...rest] = isWanted ? await noticesOf(idsOf(released)) : [];
  if (user && first) {
    const { subject, text } = messageOf([first, ...rest], released);
    const failure = await sendMail(mailer, user.email, subject, text);
    if (failure) return log.error({ retryAt }, failure);
  }
  // A notification that was renewed meanwhile has no tries, and is still to be sent.
  await notification.updateMany({ where: { id: { in: idsOf(rows) }, mailTries: { gt: 0 } }, data: { mailAt: null } });
}

/** Sends each member one message with all that is new to them. The server calls this regularly. */
export async function mailNotifications(now = new Date(), stop?: AbortSignal): Promise<void> {
  const { notification } = database();
  const [mailer, where] = [siteMailer(), { mailAt: { lte: now } }];
  const due = await notification.findMany({
    where,
    select: { memberId: true },
    orderBy: { mailAt: "asc" },
    take: MOST_IN_A_ROUND,
  });
  if (mailer) {
    // A slow mail server can make a round outlast the wait before a retry, so each member's wait counts from their turn.
    const offset = now.getTime() - Date.now();
    for (const memberId of new Set(due.map((row) => row.memberId)))
      if (!stop?.aborted) await mailMember(mailer, memberId, new Date(Date.now() + offset));
  } else if (due.length > 0) {
    // Otherwise a site would send its whole past on the day that it got a mail server.
    await notification.updateMany({ where, data: { mailAt: null } });
  }
}
