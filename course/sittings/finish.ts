// Turns a sitting's saved answers into graded submissions, or a survey's into responses.

import { createHash } from "node:crypto";
import type { Question } from "../../graders/authoring/question";
import { asksTheSame } from "../../graders/questions/carry";
import { type Answer, isBlank } from "../../graders/questions/parts";
import { reportOf } from "../../graders/questions/report";
import { type Member, may } from "../access/authorize";
import type { Terms } from "../assignments/terms";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Item, Sitting } from "../database/generated/client";
import { notifyWhenResultsShow } from "../notifications/notify";
import { type StoredVersion, storedVersion } from "../problems/stored";
import { announce } from "../runtime/events";
import { sharesOf } from "../submissions/reports";
import { openBatch } from "./batches";
import { roundAt } from "./timing";

export type SittingOwner = Pick<Member, "id" | "name" | "role" | "zone">;
type Versions = Map<string, StoredVersion>;
export type ItemWithProblem = Item & { problem: { slug: string; versionId: string } };
const WITH_PROBLEM = {
  include: { problem: { select: { slug: true, versionId: true } } },
  orderBy: { position: "asc" },
} as const;

async function submitAnswers(
  tx: Transaction,
  { id: sittingId, userId, assignmentId: quizId }: Sitting,
  items: ItemWithProblem[],
  versions: Versions,
  at: Date,
): Promise<void> {
  for (const { problemId, problem, seed, shuffled, ...item } of items) {
    const asked: Question = JSON.parse(item.question);
    if (asked.kind === "note") continue;
    // If staff corrected the key while the student worked, the correction applies at once. After any other change, the
    // answer is marked against the question as it was asked.
    const fixed = versions.get(problem.versionId)?.question;
    const [versionId, question] =
      fixed && asksTheSame(asked, fixed) ? [problem.versionId, fixed] : [item.versionId, asked];
    const answer: Answer = JSON.parse(item.answer);
    // Answers with one digest share their marks, and each variant of a generated question is another question.
    const identity = versions.get(versionId)?.info.kind === "generated" ? `${seed} ${item.answer}` : item.answer;
    const digest = isBlank(answer) ? null : createHash("sha256").update(identity).digest("base64url").slice(0, 8);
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
        : reportOf((versions.get(versionId) as StoredVersion).info, { question, answer, seed, shuffled });
    const outcome = report
      ? { ...sharesOf(report), reports: { create: { versionId, json: JSON.stringify(report) } } }
      : { asked: item.question, job: { create: { availableAt: new Date() } } };
    await tx.submission.create({ data: { ...data, ...outcome }, select: { id: true } });
  }
}

/** The scores of a sitting's questions are all released at once, so one question stands for them all. */
async function awaitScores(
  tx: Transaction,
  items: ItemWithProblem[],
  versions: Versions,
  terms: Terms | undefined,
  student: SittingOwner,
  at: Date,
): Promise<void> {
  const questions = items.map(({ problemId: id, versionId }) => ({
    id,
    info: (versions.get(versionId) as StoredVersion).info,
  }));
  const question = questions.find(({ info }) => info.kind !== "note");
  if (question && terms && !may(student, "review")) await notifyWhenResultsShow(tx, student.id, terms, question, at);
}

/**
 * Stores a survey's answers. Gives the time from which their credit counts, or null if they earn none. Anonymous
 * answers are credited only at the due time, because the gradebook would otherwise show who had just answered.
 */
async function storeResponses(
  tx: Transaction,
  sitting: Sitting,
  items: ItemWithProblem[],
  terms: Terms,
  student: SittingOwner,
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

/** Finishes a sitting, unless it is finished already. If `check` throws, the sitting stays open and unchanged. */
export async function finishSitting(
  sitting: Sitting,
  terms: Terms | undefined,
  student: SittingOwner,
  at: Date,
  check?: (tx: Transaction, items: ItemWithProblem[]) => Promise<void>,
): Promise<void> {
  const db = database();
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
      creditAt = await storeResponses(tx, sitting, items, terms, student, at);
    else {
      await submitAnswers(tx, sitting, items, versions, at);
      await awaitScores(tx, items, versions, terms, student, at);
    }
    await tx.sitting.update({
      where: { id: sitting.id },
      data: { finishedAt: at, creditAt, items: { deleteMany: {} } },
    });
  });
  announce("queued");
  if (sitting.assignmentId) announce(sitting.assignmentId);
}

/**
 * Finishes a sitting with the answers that were saved. It is dated by its last answer, so leaving a sitting open does
 * not make it late.
 */
export async function finishAsSaved(sitting: Sitting, terms: Terms | undefined, student: SittingOwner): Promise<void> {
  const { _max: last } = await database().item.aggregate({ where: { sittingId: sitting.id }, _max: { savedAt: true } });
  await finishSitting(sitting, terms, student, last.savedAt ?? sitting.startedAt);
}
