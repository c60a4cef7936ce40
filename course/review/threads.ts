// Students' requests about a submission, and staff's answers.

import { authorize, may, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import { Request } from "../database/generated/enums";
import { choiceIn, type Fields, requiredText } from "../formats/input";
import { shownTime } from "../formats/time";
import { notify, settleRequest } from "../notifications/notify";
import { reviewName } from "../people/aliases";
import { Refusal } from "../refusal";
import { type OpenSubmission, openSubmission } from "../submissions/open";
import { markersIn, staffOf } from "./allocation";

const MAX_UNANSWERED = 10;
const MAX_UNANSWERED_QUESTIONS = 5;
export const REQUESTS_PAGE = 100;

export interface Thread {
  kind: Request;
  open: boolean;
  messages: { id: number; author: string; time: string; text: string }[];
}

export async function threadOn(user: User, id: string): Promise<Thread | undefined> {
  const { viewer, name } = await openSubmission(user, id, "work");
  const thread = await database().thread.findUnique({
    where: { submissionId: id },
    include: { messages: { orderBy: { id: "asc" } } },
  });
  if (!thread) return undefined;
  const messages = thread.messages.map((message) => ({
    id: message.id,
    author: message.staff ?? name,
    time: shownTime(message.createdAt, viewer.zone),
    text: message.text,
  }));
  return { kind: thread.kind, open: thread.open, messages };
}

export const messageIn = (text: string | undefined): string => requiredText(text, "A message", 5000);

/** Tells the student's marker, or all the staff if they have none. */
async function notifyStaff(tx: Transaction, { id, author, problem }: OpenSubmission): Promise<void> {
  const markerId = problem.assignment && (await markersIn(problem.assignment.id, tx, author.id)).get(author.id);
  const staff = (await staffOf(problem.courseId, tx)).filter((one) =>
    markerId ? one.id === markerId : one.id !== author.id,
  );
  await notify(
    tx,
    "request",
    problem.id,
    staff.map((one) => ({ ...one, submissionId: id })),
  );
}

async function checkMayAsk(tx: Transaction, userId: string, courseId: string): Promise<void> {
  const unanswered = await tx.thread.count({
    where: {
      kind: "help",
      submission: { userId, problem: { courseId } },
      messages: { none: { staff: { not: null } } },
    },
  });
  if (unanswered < MAX_UNANSWERED_QUESTIONS) return;
  throw new Refusal(
    `You have ${MAX_UNANSWERED_QUESTIONS} questions that staff have not answered yet. Wait for an answer, or add to one of them under Requests.`,
    429,
  );
}

/** The form has `text`. A student's first message gives the `kind`, and staff may tick `resolved`. */
export async function addMessage(user: User, id: string, form: Fields): Promise<void> {
  const submission = await openSubmission(user, id, "work");
  const { viewer, author, problem } = submission;
  const staff = viewer.id === author.id ? null : viewer.name;
  const message = { staff, text: messageIn(form.text) };
  await database().$transaction(async (tx) => {
    const where = { submissionId: id };
    const thread = await tx.thread.findUnique({
      where,
      include: { messages: { orderBy: { id: "desc" }, take: MAX_UNANSWERED } },
    });
    if (!thread && staff) throw new Refusal("The student has asked nothing here. Leave a comment instead.");
    if (!staff && thread?.messages.filter((earlier) => !earlier.staff).length === MAX_UNANSWERED) {
      throw new Refusal(`You have sent ${MAX_UNANSWERED} messages in a row. Wait for an answer.`, 429);
    }
    if (!thread && form.kind === "help") await checkMayAsk(tx, user.id, problem.courseId);
    const data = { open: !(staff && form.resolved), messages: { create: message } };
    await (thread
      ? tx.thread.update({ where, data })
      : tx.thread.create({ data: { ...where, ...data, kind: choiceIn(form.kind, "The kind of request", Request) } }));
    if (!staff) return notifyStaff(tx, submission);
    await settleRequest(tx, id);
    await notify(tx, "reply", problem.id, [{ ...author, submissionId: id }]);
  });
}

export interface RequestRow {
  submissionId: string;
  kind: Request;
  author: string;
  problem: string;
  time: string;
  state: "waiting" | "answered" | "resolved";
  /** The latest message. */
  text: string;
}

/** Lists a student's own requests or, for staff, everyone's. Open requests come first. */
export async function requestsIn(user: User, courseId: string, page = 0): Promise<RequestRow[]> {
  const viewer = await authorize(user, courseId, "work");
  const isStaff = may(viewer, "review");
  const threads = await database().thread.findMany({
    where: { submission: { problem: { courseId }, userId: isStaff ? undefined : user.id } },
    orderBy: [{ open: "desc" }, { updatedAt: "desc" }],
    skip: page * REQUESTS_PAGE,
    take: REQUESTS_PAGE,
    include: {
      messages: { orderBy: { id: "desc" }, take: 1 },
      submission: {
        select: {
          user: { select: { memberships: { where: { courseId }, select: { id: true, name: true } } } },
          problem: {
            select: { assignment: { select: { id: true, anonymous: true } }, version: { select: { info: true } } },
          },
        },
      },
    },
  });
  return threads.map(
    ({ submissionId, kind, open, updatedAt, messages: [last], submission: { user: own, problem } }) => ({
      submissionId,
      kind,
      author: reviewName(isStaff ? problem.assignment : null, own.memberships[0] ?? viewer),
      problem: JSON.parse(problem.version.info).title,
      time: shownTime(updatedAt, viewer.zone),
      state: open ? (last?.staff ? "answered" : "waiting") : "resolved",
      text: last?.text ?? "",
    }),
  );
}

export async function openRequests(user: User, courseId: string): Promise<number> {
  await authorize(user, courseId, "review");
  return database().thread.count({ where: { open: true, submission: { problem: { courseId } } } });
}
