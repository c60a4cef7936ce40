// Sittings as their students see them. No key is here: those come only with a submission.
import { type View, viewOf } from "../../graders/questions/view";
import { may, type User } from "../access";
import type { Terms } from "../assignments/terms";
import type { Sitting } from "../database/generated/client";
import type { Draft } from "../drafts";
import { conditionsOf, problemFor } from "../problems";
import { site } from "../site";
import { attemptsUsed } from "../submissions/attempts";
import { daysLate, shownTime } from "../time";
import { diagramsFor } from "../visibility";
import { finishIfExpired } from "./finish";
import { openSitting } from "./open";
import { storedVersion } from "./questions";
import { itemsFor, obstacleTo, questionsIn, quizFor, startQuestion } from "./start";
import { endOf, roundAt } from "./timing";

export interface Clock {
  isFinished: boolean;
  /** By the server's clock. */
  remainingMs?: number;
  /** It grows if staff add a question. */
  questions: number;
}

export interface Asked {
  slug: string;
  points?: number;
  view: View;
  diagrams: Record<string, string>;
  draft: Draft;
}

export interface Paper {
  id: string;
  courseId: string;
  /** None for a question on its own. */
  assignment?: Pick<Terms, "id" | "title" | "format">;
  anonymous: boolean;
  clock: Clock;
  asked: Asked[];
  /** Once it is handed in, in the order in which they were asked. */
  submissionIds: string[];
}

/** A question that staff add to a running quiz counts for everyone, so everyone is asked it. */
async function addNewcomers({ id: sittingId }: Sitting, terms: Terms): Promise<void> {
  const { db } = site();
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

async function settled(
  user: User,
  id: string,
  now: Date,
): Promise<Awaited<ReturnType<typeof openSitting>> & { clock: Clock }> {
  const { sitting, member, terms } = await openSitting(user, id);
  const isFinished = sitting.finishedAt !== null || (await finishIfExpired(sitting, terms, member, now));
  if (!isFinished && sitting.assignmentId && terms) await addNewcomers(sitting, terms);
  const end = sitting.assignmentId && !isFinished ? endOf(sitting.startedAt, terms, may(member, "review")) : undefined;
  const questions = await site().db.item.count({ where: { sittingId: id } });
  return {
    sitting,
    member,
    terms,
    clock: { isFinished, questions, remainingMs: end && Math.max(0, end.getTime() - now.getTime()) },
  };
}

export async function clockOf(user: User, id: string, now = new Date()): Promise<Clock> {
  return (await settled(user, id, now)).clock;
}

export async function readPaper(user: User, id: string, now = new Date()): Promise<Paper> {
  const { sitting, terms, clock } = await settled(user, id, now);
  const { db } = site();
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

export interface Cover
  extends Pick<
    Terms,
    "title" | "format" | "minutes" | "attemptLimit" | "counts" | "credit" | "anonymous" | "resultsShown" | "keysShown"
  > {
  due?: string;
  closes?: string;
  isLate: boolean;
  /** Why none can start. */
  obstacle?: string;
  sittings: { id: string; started: string; isFinished: boolean; daysLate: number; isCredited: boolean }[];
  hasOpen: boolean;
}

/** The page before a quiz or a survey. */
export async function coverOf(user: User, courseId: string, assignmentId: string, now = new Date()): Promise<Cover> {
  const { member, terms } = await quizFor(user, courseId, assignmentId, now);
  const { zone } = member;
  const list = (): Promise<Sitting[]> =>
    site().db.sitting.findMany({ where: { userId: user.id, assignmentId }, orderBy: { startedAt: "desc" } });
  for (const sitting of await list()) await finishIfExpired(sitting, terms, member, now);
  const sittings = await list();
  const round = terms.format === "survey" ? roundAt(terms, zone, now) : { key: "", dueAt: terms.dueAt };
  const current = sittings.filter((sitting) => sitting.round === (round?.key ?? ""));
  const hasOpen = current.some(({ finishedAt }) => !finishedAt);
  const { title, format, minutes, attemptLimit, counts, credit, anonymous, resultsShown, keysShown, closesAt } = terms;
  return {
    ...{ title, format, minutes, attemptLimit, counts, credit, anonymous, resultsShown, keysShown, hasOpen },
    due: round?.dueAt ? shownTime(round.dueAt, zone) : undefined,
    closes: closesAt ? shownTime(closesAt, zone) : undefined,
    isLate: daysLate(now.getTime(), round?.dueAt ?? null, zone) > 0,
    obstacle: hasOpen ? undefined : obstacleTo(terms, member, current.length, now),
    sittings: sittings.map(({ id, startedAt, finishedAt, creditAt }) => ({
      id,
      started: shownTime(startedAt, zone),
      isFinished: finishedAt !== null,
      daysLate: finishedAt && format === "quiz" ? daysLate(finishedAt.getTime(), terms.dueAt, zone) : 0,
      isCredited: creditAt !== null,
    })),
  };
}

export interface QuestionPage {
  paper?: Paper;
  /** Why there can be no further attempt. */
  obstacle?: string;
  conditions: Awaited<ReturnType<typeof conditionsOf>>;
  /** The ids of its neighbours in the homework. */
  previous?: string;
  next?: string;
}

/** A question of a homework. The first attempt starts by itself, since starting one uses nothing. */
export async function questionPage(
  user: User,
  courseId: string,
  slug: string,
  now = new Date(),
): Promise<QuestionPage> {
  const { id: problemId, member, terms } = await problemFor(user, courseId, slug, now);
  const { db } = site();
  const used = await attemptsUsed(db, user.id, problemId);
  const obstacle = obstacleTo(terms, member, used, now);
  const open = await db.sitting.findFirst({
    where: { userId: user.id, problemId, finishedAt: null },
    select: { id: true },
  });
  const id = obstacle ? open?.id : (open || used === 0) && (await startQuestion(user, courseId, slug, now));
  const siblings = await db.courseProblem.findMany({
    where: { assignmentId: terms?.id ?? "" },
    select: { slug: true },
    orderBy: { position: "asc" },
  });
  const place = siblings.findIndex((sibling) => sibling.slug === slug);
  return {
    paper: id ? await readPaper(user, id, now) : undefined,
    obstacle,
    conditions: await conditionsOf(user, courseId, slug, now),
    previous: siblings[place - 1]?.slug,
    next: siblings[place + 1]?.slug,
  };
}
