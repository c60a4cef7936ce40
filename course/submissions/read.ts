import type { CheckInfo, CheckResult, Report } from "../../graders/report/report";
import { authorize, found, type Member, type User } from "../access";
import type { Prisma } from "../database/generated/client";
import { containing } from "../database/search";
import { placeOf } from "../queue/turns";
import { site } from "../site";
import { storedVersion } from "../sittings/questions";
import { daysLate, shownTime } from "../time";
import { type Answered, publicAnswer, seesHidden, visibleChecks } from "../visibility";
import { CONTEXT, openSubmission, type View, viewOf } from "./open";
import { CURRENT, pointsOf } from "./reports";

export interface Summary {
  id: string;
  courseId: string;
  problem: string;
  title: string;
  author: string;
  createdAt: string;
  /** The same time, on the course's clock. */
  received: string;
  daysLate: number;
  scored: boolean;
  /** `set-aside` means that the grader kept failing, which is no mark against the student. */
  status: "queued" | "grading" | "graded" | "set-aside";
  planned: CheckInfo[];
  checks: CheckResult[];
  score?: number;
  maxScore: number;
  /** Whether its problem has a benchmark. */
  isMeasurable: boolean;
}

export interface Submission extends Summary {
  source: string;
  own: boolean;
  /** In the queue, from 1, while it waits. */
  place?: number;
  /** Why it was set aside, for staff. */
  fault?: string;
  /** Whether it answers a question. `answered` is then set once it is graded. */
  isAnswer: boolean;
  answered?: Answered;
}

const STATE = {
  scored: true,
  versionId: true,
  job: { select: { availableAt: true, lastFault: true, progress: true } },
  reports: CURRENT,
} satisfies Prisma.SubmissionSelect;

const SUMMARY = { ...CONTEXT, ...STATE };

async function summarize(
  row: Prisma.SubmissionGetPayload<{ select: typeof SUMMARY }>,
  { viewer, name, terms, sight }: View,
): Promise<Summary> {
  const { info } = await storedVersion(row.versionId);
  const report: Report | undefined = row.reports[0] && JSON.parse(row.reports[0].json);
  const { progress, availableAt } = row.job ?? {};
  const running: CheckResult[] | undefined =
    progress && Number(availableAt) > Date.now() ? JSON.parse(progress) : undefined;
  const checks = visibleChecks(report?.checks ?? running ?? [], seesHidden(sight, info));
  // After a regrade the report's checks are those of another version.
  const planned = (report ? checks : visibleChecks(info.checks, sight.checks && row.scored)).map(
    ({ id, title, method, maxPoints, hidden }) => ({ id, title, method, maxPoints, hidden }),
  );
  return {
    id: row.id,
    courseId: row.problem.courseId,
    problem: info.id,
    title: info.title,
    author: name,
    createdAt: row.createdAt.toISOString(),
    received: shownTime(row.createdAt, viewer.zone),
    daysLate: row.scored ? daysLate(row.createdAt.getTime(), terms?.dueAt ?? null, viewer.zone) : 0,
    scored: row.scored,
    status: report ? "graded" : running ? "grading" : availableAt === null ? "set-aside" : "queued",
    planned,
    isMeasurable: Boolean(info.sizes),
    checks,
    score: report && row.scored && checks.length > 0 ? pointsOf(checks) : undefined,
    maxScore: planned.reduce((sum, { maxPoints }) => sum + maxPoints, 0),
  };
}

/** With `asStudent`, staff get what its author gets. */
export async function readSubmission(user: User, id: string, asStudent = false): Promise<Submission> {
  const view = await openSubmission(user, id, "work", asStudent);
  const row = await site().db.submission.findUniqueOrThrow({
    where: { id },
    select: { ...STATE, source: true, sittingId: true },
  });
  const fault = (view.isStaff && row.job?.lastFault) || undefined;
  const { marked }: Partial<Report> = JSON.parse(row.reports[0]?.json ?? "{}");
  const answered = marked && publicAnswer(marked, (await storedVersion(row.versionId)).folder.files, view.sight);
  const submission = {
    ...(await summarize({ ...view, ...row }, view)),
    source: row.source,
    own: view.userId === user.id,
    fault,
    answered,
    isAnswer: row.sittingId !== null || Boolean(marked),
  };
  return (await withPlace(submission)) ?? submission;
}

/**
 * With its present place in the queue, or nothing if it is no longer there. Far back the place moves by tenths, which
 * spares a full hall most of its events.
 */
export async function withPlace(submission: Submission): Promise<Submission | undefined> {
  const place = submission.status === "queued" && (await placeOf(submission.id, Date.parse(submission.createdAt)));
  if (!place) return undefined;
  return Math.abs(place - (submission.place ?? 0)) < place / 10 ? submission : { ...submission, place };
}

async function summaries(
  viewer: Member,
  where: Prisma.SubmissionWhereInput,
  window: { skip?: number; take: number } = { take: 200 },
): Promise<Summary[]> {
  const { db } = site();
  const rows = await db.submission.findMany({
    where,
    select: SUMMARY,
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    ...window,
  });
  const authors = await db.membership.findMany({
    where: { courseId: viewer.courseId, userId: { in: [...new Set(rows.map(({ userId }) => userId))] } },
  });
  return Promise.all(
    rows.map((row) => summarize(row, viewOf(row, viewer, found(authors.find(({ userId }) => userId === row.userId))))),
  );
}

export async function historyOf(user: User, courseId: string, slug: string): Promise<Summary[]> {
  return summaries(await authorize(user, courseId, "work"), {
    userId: user.id,
    scored: true,
    problem: { courseId, slug },
  });
}

/** All that its author submitted for the same problem. */
export async function attemptsBeside(user: User, id: string): Promise<Summary[]> {
  const { viewer, userId, problem } = await openSubmission(user, id, "review");
  return summaries(viewer, { userId, scored: true, problemId: problem.id });
}

export const PAGE_SIZE = 50;

/** Everyone's submissions. `person` is part of a name or e-mail address, and finds no work whose name is hidden. */
export async function allSubmissions(user: User, courseId: string, person: string, page: number): Promise<Summary[]> {
  const viewer = await authorize(user, courseId, "review");
  const named = {
    user: {
      memberships: { some: { courseId, OR: [{ name: containing(person) }, { email: containing(person) }] } },
    },
    NOT: { problem: { assignment: { is: { anonymous: true } } } },
  };
  const where = { scored: true, problem: { courseId }, ...(person && named) };
  return summaries(viewer, where, { skip: page * PAGE_SIZE, take: PAGE_SIZE });
}

/** The first few submissions on which the grader has given up. */
export async function setAsideIn(user: User, courseId: string): Promise<string[]> {
  await authorize(user, courseId, "review");
  const where = { availableAt: null, regradeId: null, submission: { scored: true, problem: { courseId } } };
  return (await site().db.job.findMany({ where, select: { submissionId: true }, take: 20 })).map(
    ({ submissionId }) => submissionId,
  );
}
