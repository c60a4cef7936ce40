// A sitting is one attempt at a quiz, a survey or a single homework question. This file gives it as its student sees
// it. No key is included, since keys are shown only with a submission.

import { type View, viewOf } from "../../graders/questions/view";
import { may, type User } from "../access/authorize";
import type { Terms } from "../assignments/terms";
import { diagramsFor } from "../assignments/visibility";
import { database } from "../database/connection";
import type { Sitting } from "../database/generated/client";
import { storedVersion } from "../problems/stored";
import type { Draft } from "../submissions/drafts";
import { finishIfExpired } from "./expiry";
import { openSitting } from "./open";
import { itemsFor, questionsIn } from "./start";
import { endOf } from "./timing";

export interface Clock {
  isFinished: boolean;
  /** The time left by the server's clock, if there is a limit. */
  remainingMs?: number;
  /** The number of questions. It grows if staff add a question, which tells the page to reload. */
  questions: number;
}

export interface Asked {
  slug: string;
  points?: number;
  view: View;
  diagrams: Record<string, string>;
  draft: Draft;
}

export interface SittingView {
  id: string;
  courseId: string;
  /** Undefined for a single homework question. */
  assignment?: Pick<Terms, "id" | "title" | "format">;
  anonymous: boolean;
  clock: Clock;
  asked: Asked[];
  /** The submissions that handing in made, in the order of the questions. */
  submissionIds: string[];
}

/**
 * Adds the questions that staff have put in the quiz since the sitting began. They count for everyone, so everyone must
 * be asked them.
 */
async function addNewQuestions({ id: sittingId }: Sitting, terms: Terms): Promise<void> {
  const db = database();
  const items = await db.item.findMany({
    where: { sittingId },
    select: { problemId: true, problem: { select: { pool: true } } },
  });
  const problems = await questionsIn(terms.id);
  const fresh = problems.filter(({ id }) => !items.some(({ problemId }) => problemId === id));
  const lacking = fresh.filter((one) => {
    const have = items.filter(({ problem }) => problem.pool === one.pool).length;
    return (
      !one.pool ||
      terms.format !== "quiz" ||
      have + fresh.filter(({ pool }) => pool === one.pool).indexOf(one) < one.draw
    );
  });
  if (lacking.length === 0 || items.length === 0) return;
  const data = await itemsFor(lacking, terms.shuffle, items.length);
  await db.$transaction(async (tx) => {
    const isUnchanged = (await tx.item.count({ where: { sittingId } })) === items.length;
    if (isUnchanged) await tx.item.createMany({ data: data.map((item) => ({ ...item, sittingId })) });
  });
}

/** Opens a sitting and brings it up to date: finishes it if its time is up, and otherwise adds new questions. */
async function refreshSitting(
  user: User,
  id: string,
  now: Date,
): Promise<Awaited<ReturnType<typeof openSitting>> & { clock: Clock }> {
  const { sitting, member, terms } = await openSitting(user, id);
  const isFinished = sitting.finishedAt !== null || (await finishIfExpired(sitting, terms, member, now));
  if (!isFinished && sitting.assignmentId && terms) await addNewQuestions(sitting, terms);
  const end = sitting.assignmentId && !isFinished ? endOf(sitting.startedAt, terms, may(member, "review")) : undefined;
  const questions = await database().item.count({ where: { sittingId: id } });
  return {
    sitting,
    member,
    terms,
    clock: { isFinished, questions, remainingMs: end && Math.max(0, end.getTime() - now.getTime()) },
  };
}

export async function clockOf(user: User, id: string, now = new Date()): Promise<Clock> {
  return (await refreshSitting(user, id, now)).clock;
}

export async function readSitting(user: User, id: string, now = new Date()): Promise<SittingView> {
  const { sitting, terms, clock } = await refreshSitting(user, id, now);
  const db = database();
  const items = await db.item.findMany({
    where: { sittingId: id },
    include: { problem: { select: { slug: true, points: true } } },
    orderBy: { position: "asc" },
  });
  const asked = items.map(
    async ({ problem, question, seed, shuffled, answer, revision, versionId }): Promise<Asked> => {
      const view = viewOf(JSON.parse(question), seed, shuffled);
      const diagrams = diagramsFor((await storedVersion(versionId)).folder.files, JSON.stringify(view));
      return {
        slug: problem.slug,
        points: terms?.format === "survey" ? undefined : problem.points,
        view,
        diagrams,
        draft: { source: answer, revision },
      };
    },
  );
  const submissions = await db.submission.findMany({
    where: { sittingId: id },
    select: { id: true },
    orderBy: { id: "asc" },
  });
  return {
    id,
    courseId: sitting.courseId,
    assignment: sitting.assignmentId && terms ? { id: terms.id, title: terms.title, format: terms.format } : undefined,
    anonymous: sitting.anonymous,
    clock,
    asked: await Promise.all(asked),
    submissionIds: submissions.map((submission) => submission.id),
  };
}
