import type { ProblemInfo } from "../../graders/problem/info";
import type { CheckInfo, CheckResult, Report } from "../../graders/report/report";
import { authorize, may, notFound, type User } from "../access";
import type { Prisma } from "../database/generated/client";
import { site } from "../site";
import { visibleChecks } from "../visibility";

export interface Summary {
  id: string;
  courseId: string;
  problem: string;
  title: string;
  author: string;
  createdAt: string;
  scored: boolean;
  /** `set-aside` means that the grader kept failing, which is no mark against the student. */
  status: "queued" | "grading" | "graded" | "set-aside";
  planned: CheckInfo[];
  checks: CheckResult[];
  score?: number;
  maxScore: number;
}

export interface Submission extends Summary {
  source: string;
  own: boolean;
  /** Why it was set aside, for staff. */
  fault?: string;
}

const SUMMARY = {
  id: true,
  scored: true,
  createdAt: true,
  user: { select: { id: true, name: true } },
  problem: { select: { courseId: true, assignment: { select: { answersReleased: true } } } },
  version: { select: { info: true } },
  job: { select: { availableAt: true, lastFault: true } },
  reports: { select: { json: true }, orderBy: { id: "desc" }, take: 1 },
} satisfies Prisma.SubmissionSelect;

function summarize(row: Prisma.SubmissionGetPayload<{ select: typeof SUMMARY }>, isStaff: boolean): Summary {
  const info: ProblemInfo = JSON.parse(row.version.info);
  const report: Report | undefined = row.reports[0] && JSON.parse(row.reports[0].json);
  const running = site().progress.get(row.id);
  const seesHidden = isStaff || Boolean(row.problem.assignment?.answersReleased);
  const planned = visibleChecks(info.checks, seesHidden && row.scored);
  const checks = visibleChecks(report?.checks ?? running ?? [], seesHidden);
  return {
    id: row.id,
    courseId: row.problem.courseId,
    problem: info.id,
    title: info.title,
    author: row.user.name,
    createdAt: row.createdAt.toISOString(),
    scored: row.scored,
    status: report ? "graded" : running ? "grading" : row.job?.availableAt === null ? "set-aside" : "queued",
    planned,
    checks,
    score: report && row.scored ? checks.reduce((sum, { points }) => sum + points, 0) : undefined,
    maxScore: planned.reduce((sum, { maxPoints }) => sum + maxPoints, 0),
  };
}

export async function readSubmission(user: User, id: string): Promise<Submission> {
  const row = await site().db.submission.findUnique({ where: { id }, select: { ...SUMMARY, source: true } });
  if (!row) throw notFound();
  const own = row.user.id === user.id;
  const isStaff = may(await authorize(user, row.problem.courseId, own ? "work" : "review"), "review");
  return { ...summarize(row, isStaff), source: row.source, own, fault: (isStaff && row.job?.lastFault) || undefined };
}

const newestFirst = { createdAt: "desc" } as const;

export async function historyOf(user: User, courseId: string, slug?: string): Promise<Summary[]> {
  const isStaff = may(await authorize(user, courseId, "work"), "review");
  const where = { userId: user.id, scored: true, problem: { courseId, slug } };
  const rows = await site().db.submission.findMany({ where, select: SUMMARY, orderBy: newestFirst });
  return rows.map((row) => summarize(row, isStaff));
}

export const PAGE_SIZE = 50;

/** Everyone's submissions. `person` is part of a name or e-mail address, and pages count from 0. */
export async function allSubmissions(user: User, courseId: string, person: string, page: number): Promise<Summary[]> {
  await authorize(user, courseId, "review");
  const rows = await site().db.submission.findMany({
    where: {
      scored: true,
      problem: { courseId },
      user: { OR: [{ name: { contains: person } }, { email: { contains: person } }] },
    },
    select: SUMMARY,
    orderBy: newestFirst,
    skip: page * PAGE_SIZE,
    take: PAGE_SIZE,
  });
  return rows.map((row) => summarize(row, true));
}
