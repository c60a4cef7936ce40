// Stores notifications. Each is written in the transaction of the change that it tells of, and is mailed later.
import type { ProblemInfo } from "../../graders/problem/info";
import { infoOf } from "../assignments/pinning";
import { type Terms, termsFor } from "../assignments/terms";
import type { Transaction } from "../database/connection";
import type { Notification } from "../database/generated/client";
import type { NotificationKind } from "../database/generated/enums";
import { isAboutGrades, isReleased } from "./release";

/** Mail waits this long, so that several marks and comments on one piece of work go out as one message. */
const MAIL_DELAY_MS = 2 * 60_000;

type State = Pick<Notification, "shownAt" | "readAt" | "mailAt" | "mailTries">;

export const HELD: State = { shownAt: null, readAt: null, mailAt: null, mailTries: 0 };
export const shownFrom = (now: Date): State => ({
  ...HELD,
  shownAt: now,
  mailAt: new Date(now.getTime() + MAIL_DELAY_MS),
});

interface Recipient {
  /** The member's id. */
  id: string;
  section: string | null;
  /** The submission that their notification is about, if it is not about the problem as a whole. */
  submissionId?: string;
}

type Subject = Pick<Notification, "memberId" | "kind" | "topic"> &
  Partial<Pick<Notification, "problemId" | "submissionId" | "announcementId">>;

/** Keeps a statement within the databases' limits on parameters. */
const BATCH = 400;

/** Adds the notifications, except that one on a topic which its member has already is renewed. */
async function store(tx: Transaction, subjects: Subject[], state: State): Promise<void> {
  const keyOf = ({ memberId, topic }: Pick<Subject, "memberId" | "topic">): string => `${memberId} ${topic}`;
  for (let start = 0; start < subjects.length; start += BATCH) {
    const batch = subjects.slice(start, start + BATCH);
    const fresh = new Map(batch.map((subject) => [keyOf(subject), { ...subject, ...state }]));
    const similar = await tx.notification.findMany({
      where: {
        topic: { in: [...new Set(batch.map(({ topic }) => topic))] },
        memberId: { in: batch.map(({ memberId }) => memberId) },
      },
      select: { id: true, memberId: true, topic: true },
    });
    const renewed = similar.flatMap((row) => (fresh.delete(keyOf(row)) ? row.id : []));
    if (renewed.length > 0) await tx.notification.updateMany({ where: { id: { in: renewed } }, data: state });
    await tx.notification.createMany({ data: [...fresh.values()] });
  }
}

/** Tells members about a problem. A notification about a grade is held back until its student may see that grade. */
export async function notify(
  tx: Transaction,
  kind: Exclude<NotificationKind, "announcement" | "results">,
  problemId: string,
  recipients: Recipient[],
): Promise<void> {
  if (recipients.length === 0) return;
  const now = new Date();
  const { assignment, versionId } = await tx.courseProblem.findUniqueOrThrow({
    where: { id: problemId },
    select: { versionId: true, assignment: { include: { extensions: true } } },
  });
  const info = await infoOf(tx, versionId);
  // A quiz has one grade, and its questions are released together.
  const whole = assignment?.format === "quiz" && info.kind !== "code" ? assignment.id : problemId;
  const [shown, held]: [Subject[], Subject[]] = [[], []];
  for (const member of recipients) {
    const { id: memberId, submissionId } = member;
    const isShown = !isAboutGrades(kind) || isReleased(kind, assignment && termsFor(assignment, member), info, now);
    (isShown ? shown : held).push({
      memberId,
      kind,
      problemId,
      submissionId,
      topic: `${kind} ${submissionId ?? whole}`,
    });
  }
  await store(tx, shown, shownFrom(now));
  await store(tx, held, HELD);
}

export function notifyOfAnnouncement(
  tx: Transaction,
  announcementId: string,
  members: { id: string }[],
): Promise<void> {
  const subject = { kind: "announcement", announcementId, topic: `announcement ${announcementId}` } as const;
  return store(
    tx,
    members.map(({ id }) => ({ ...subject, memberId: id })),
    shownFrom(new Date()),
  );
}

/**
 * Is called when a student hands in work. If some of its results are withheld at that time, this leaves a held
 * notification, which is shown when they are released.
 */
export async function notifyWhenResultsShow(
  tx: Transaction,
  memberId: string,
  terms: Terms,
  { id: problemId, info }: { id: string; info: ProblemInfo },
  at: Date,
): Promise<void> {
  if (!info.checks.some(({ hidden }) => hidden) || isReleased("results", terms, info, at)) return;
  // An assignment releases the hidden checks of its code at one time, and the scores of its questions at another.
  const key = { memberId, topic: `results ${terms.id} ${info.kind === "code" ? "code" : "questions"}` };
  await tx.notification.upsert({
    where: { topic_memberId: key },
    create: { ...key, kind: "results", problemId },
    update: { ...HELD, problemId },
    select: { id: true },
  });
}

/** Marks everyone's notifications of a request as read, once one of the staff has answered it. */
export async function settleRequest(tx: Transaction, submissionId: string): Promise<void> {
  await tx.notification.updateMany({
    where: { submissionId, kind: "request", readAt: null },
    data: { readAt: new Date() },
  });
}
