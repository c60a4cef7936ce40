// Turns a sitting's saved answers into graded submissions, or a survey's into responses.
import { createHash } from "node:crypto";
import type { Question } from "../../graders/authoring/question";
import { asksTheSame } from "../../graders/questions/carry";
import { type Answer, isBlank } from "../../graders/questions/parts";
import { reportOf } from "../../graders/questions/report";
import { complaintsAbout, viewOf } from "../../graders/questions/view";
import { counted } from "../../graders/report/wording";
import { type Member, may, type User } from "../access";
import { hasClosed, type Terms, termsFor } from "../assignments/terms";
import type { Item, Sitting } from "../database/generated/client";
import { Refusal } from "../refusal";
import { site, type Transaction } from "../site";
import { attemptsUsed } from "../submissions/attempts";
import { sharesOf } from "../submissions/reports";
import { shownTime } from "../time";
import { openBatch } from "./batches";
import { openSitting } from "./open";
import { type Stored, storedVersion } from "./questions";
import { endOf, roundAt } from "./timing";

/** An answer that arrived just in time may still be waiting for the database. */
const SETTLING_MS = 2000;

type Student = Pick<Member, "name" | "role" | "zone">;
type Versions = Map<string, Stored>;
type Entry = Item & { problem: { slug: string; versionId: string } };
const WITH_PROBLEM = {
  include: { problem: { select: { slug: true, versionId: true } } },
  orderBy: { position: "asc" },
} as const;

async function submitAnswers(
  tx: Transaction,
  { id: sittingId, userId, assignmentId: quizId }: Sitting,
  items: Entry[],
  versions: Versions,
  at: Date,
): Promise<void> {
  for (const { problemId, problem, seed, shuffled, ...item } of items) {
    const asked: Question = JSON.parse(item.question);
    if (asked.kind === "note") continue;
    // A key that was fixed while the student worked applies at once. Any other change would be another question.
    const fixed = versions.get(problem.versionId)?.question;
    const [versionId, question] =
      fixed && asksTheSame(asked, fixed) ? [problem.versionId, fixed] : [item.versionId, asked];
    const answer: Answer = JSON.parse(item.answer);
    const digest = isBlank(answer) ? null : createHash("sha256").update(item.answer).digest("base64url").slice(0, 8);
    const data = {
      userId,
      problemId,
      versionId,
      sittingId,
      quizId,
      digest,
      scored: true,
      source: item.answer,
      createdAt: at,
    };
    // A puzzle is replayed in a sandbox, so it waits in the queue like code.
    const report =
      question.kind === "puzzle"
        ? undefined
        : reportOf((versions.get(versionId) as Stored).info, { question, answer, seed, shuffled });
    const outcome = report
      ? { ...sharesOf(report), reports: { create: { versionId, json: JSON.stringify(report) } } }
      : { asked: item.question, job: { create: { availableAt: new Date() } } };
    await tx.submission.create({ data: { ...data, ...outcome }, select: { id: true } });
  }
}

/** Gives from when its credit counts. That of an anonymous one waits until it is due, or it would show who just answered. */
async function respond(
  tx: Transaction,
  sitting: Sitting,
  items: Entry[],
  terms: Terms,
  student: Student,
  at: Date,
): Promise<Date | null> {
  if (may(student, "review")) return null;
  const isAnonymous = sitting.anonymous || terms.anonymous;
  const round = { assignmentId: terms.id, round: sitting.round };
  const own = {
    ...round,
    author: isAnonymous ? null : student.name,
    batch: isAnonymous ? await openBatch(tx, round) : 0,
  };
  const given = items.filter(({ answer }) => !isBlank(JSON.parse(answer)));
  await tx.response.createMany({
    data: given.map(({ problemId, versionId, answer }) => ({ ...own, problemId, versionId, answer })),
  });
  const { dueAt = null } = roundAt(terms, student.zone, sitting.startedAt) ?? {};
  if (dueAt && at > dueAt) return null;
  return (isAnonymous && dueAt) || at;
}

/** Finishing twice does nothing. `check` may refuse, and the sitting then stays as it was. */
async function finish(
  sitting: Sitting,
  terms: Terms | undefined,
  student: Student,
  at: Date,
  check?: (tx: Transaction, items: Entry[]) => Promise<void>,
): Promise<void> {
  const { db, announce } = site();
  const where = { sittingId: sitting.id };
  const versions: Versions = new Map();
  for (const { versionId, problem } of await db.item.findMany({ where, ...WITH_PROBLEM })) {
    for (const id of [versionId, problem.versionId]) versions.set(id, await storedVersion(id));
  }
  await db.$transaction(async (tx) => {
    if (!(await tx.sitting.count({ where: { id: sitting.id, finishedAt: null } }))) return;
    const items = (await tx.item.findMany({ where, ...WITH_PROBLEM })).filter(({ versionId }) =>
      versions.has(versionId),
    );
    await check?.(tx, items);
    let creditAt: Date | null = null;
    if (sitting.assignmentId && terms?.format === "survey")
      creditAt = await respond(tx, sitting, items, terms, student, at);
    else await submitAnswers(tx, sitting, items, versions, at);
    await tx.sitting.update({
      where: { id: sitting.id },
      data: { finishedAt: at, creditAt, items: { deleteMany: {} } },
    });
  });
  announce("queued");
  if (sitting.assignmentId) announce(sitting.assignmentId);
}

/** It is dated by its last answer, so that leaving it open makes nothing late. */
async function finishAsSaved(sitting: Sitting, terms: Terms | undefined, student: Student): Promise<void> {
  const { _max: last } = await site().db.item.aggregate({ where: { sittingId: sitting.id }, _max: { savedAt: true } });
  await finish(sitting, terms, student, last.savedAt ?? sitting.startedAt);
}

/** What was saved of a survey goes in when it is due or, if it was begun after that, when it closes. */
async function expiryOf(
  { id, assignmentId, startedAt }: Sitting,
  terms: Terms | undefined,
  student: Student,
): Promise<Date | null | undefined> {
  if (!assignmentId || terms?.format !== "survey")
    return assignmentId ? endOf(startedAt, terms, may(student, "review")) : undefined;
  if (!(await site().db.item.count({ where: { sittingId: id, revision: { gt: 0 } } }))) return undefined;
  const { dueAt } = roundAt(terms, student.zone, startedAt) ?? {};
  return dueAt && dueAt > startedAt ? dueAt : terms.closesAt;
}

/** Grades what was saved if the time has run out. Gives whether it had. */
export async function finishIfExpired(
  sitting: Sitting,
  terms: Terms | undefined,
  student: Student,
  now: Date,
): Promise<boolean> {
  const end = sitting.finishedAt ? undefined : await expiryOf(sitting, terms, student);
  if (!end || now.getTime() < end.getTime() + SETTLING_MS) return false;
  await finishAsSaved(sitting, terms, student);
  return true;
}

/** For those who never come back. */
export async function finishExpired(now = new Date()): Promise<void> {
  const { db } = site();
  const quizzes = await db.assignment.findMany({
    where: {
      sittings: { some: { finishedAt: null } },
      OR: [
        { minutes: { not: null } },
        { format: "survey", dueAt: { not: null } },
        { closesAt: { not: null } },
        { extensions: { some: {} } },
      ],
    },
    include: { extensions: true, course: { select: { zone: true } } },
  });
  for (const { course, ...policy } of quizzes) {
    const sittings = await db.sitting.findMany({
      where: {
        assignmentId: policy.id,
        finishedAt: null,
        items: policy.format === "survey" ? { some: { revision: { gt: 0 } } } : undefined,
      },
    });
    const members = await db.membership.findMany({
      where: { courseId: policy.courseId, userId: { in: sittings.map(({ userId }) => userId) } },
    });
    const byUser = new Map(members.map((member) => [member.userId, member]));
    for (const sitting of sittings) {
      const member = byUser.get(sitting.userId);
      if (member) await finishIfExpired(sitting, termsFor(policy, member), { ...member, ...course }, now);
    }
  }
}

function refuseUnfit(items: Entry[], seen: Record<string, string> | undefined, isQuiz: boolean): void {
  if (items.some(({ problem, answer }) => seen && (seen[problem.slug] ?? "[]") !== answer)) {
    throw new Refusal("Another tab has changed your answers. Reload to see them before you hand in.", 409);
  }
  const asked = items
    .map((item) => ({ view: viewOf(JSON.parse(item.question)), answer: JSON.parse(item.answer) as Answer }))
    .filter(({ view }) => view.kind !== "note");
  for (const [index, { view, answer }] of asked.entries()) {
    const complaint = complaintsAbout(view, answer).find(Boolean);
    if (complaint)
      throw new Refusal(`${asked.length > 1 ? `Question ${index + 1}: ` : ""}${complaint} No attempt was used.`);
  }
  if (!isQuiz && asked.every(({ answer }) => isBlank(answer)))
    throw new Refusal("There is no answer yet. No attempt was used.");
}

/** `seen` gives, by question, the answers that the student has before them. They must be the ones that are stored. */
export async function handIn(
  user: User,
  id: string,
  seen?: Record<string, string>,
  received = new Date(),
): Promise<void> {
  const { sitting, member, terms } = await openSitting(user, id);
  const isStaff = may(member, "review");
  const end = sitting.assignmentId ? endOf(sitting.startedAt, terms, isStaff) : undefined;
  if (end && received > end) return finishAsSaved(sitting, terms, member);
  await finish(sitting, terms, member, received, async (tx, items) => {
    if (terms && !isStaff && hasClosed(terms, received)) {
      throw new Refusal(`${terms.title} closed on ${shownTime(terms.closesAt as Date, member.zone)}.`, 403);
    }
    if (sitting.problemId && !isStaff) {
      if (!terms?.released || terms.format !== "homework")
        throw new Refusal("This question is no longer part of a homework.", 403);
      const { attemptLimit } = terms;
      if (attemptLimit && (await attemptsUsed(tx, user.id, sitting.problemId)) >= attemptLimit)
        throw new Refusal(`You have used your ${counted(attemptLimit, "attempt")}.`, 403);
    }
    refuseUnfit(items, seen, Boolean(sitting.assignmentId) && terms?.format === "quiz");
  });
}
