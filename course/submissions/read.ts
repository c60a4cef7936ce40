// One submission with its report, as far as the viewer may see it.
import type { CheckInfo, CheckResult, Report } from "../../graders/report/report";
import { found, type User } from "../access/authorize";
import { type Answered, publicAnswer, seesHidden, visibleChecks } from "../assignments/visibility";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import { daysLate, shownTime } from "../formats/time";
import { storedVersion } from "../problems/stored";
import { fullMarks, scaleOf } from "../problems/versions";
import type { OpenSubmission } from "./open";
import { CONTEXT_FIELDS, openSubmission, type SubmissionAccess } from "./open";
import { placeOf } from "./place";
import { CURRENT_REPORT, pointsOf } from "./reports";

export interface Summary {
  id: string;
  courseId: string;
  problem: string;
  title: string;
  author: string;
  createdAt: string;
  /** `createdAt` as it is shown, in the course's time zone. */
  received: string;
  daysLate: number;
  scored: boolean;
  /** `set-aside` means that the grader kept failing, which is no mark against the student. */
  status: "queued" | "grading" | "graded" | "set-aside";
  planned: CheckInfo[];
  checks: CheckResult[];
  score?: number;
  maxScore: number;
  /** Multiplies the score and the checks' points, which are the problem's own, into the assignment's points. */
  scale: number;
  /** Whether the problem has a benchmark. */
  isMeasurable: boolean;
}

export interface Submission extends Summary {
  source: string;
  own: boolean;
  /** The submission's place in the queue, from 1, while it waits. */
  place?: number;
  /** Why the submission was set aside. Only staff get this. */
  fault?: string;
  /** Whether the submission is an answer to a question. If so, `answered` is set once it is graded. */
  isAnswer: boolean;
  answered?: Answered;
}

const STATE_FIELDS = {
  scored: true,
  job: { select: { availableAt: true, lastFault: true, progress: true } },
  reports: CURRENT_REPORT,
} satisfies Prisma.SubmissionSelect;

export const SUMMARY_FIELDS = { ...CONTEXT_FIELDS, ...STATE_FIELDS };

export async function summarize(
  row: Prisma.SubmissionGetPayload<{ select: typeof SUMMARY_FIELDS }>,
  { viewer, name, terms, visibility }: SubmissionAccess,
): Promise<Summary> {
  const { info } = await storedVersion(row.versionId);
  const report: Report | undefined = row.reports[0] && JSON.parse(row.reports[0].json);
  const { progress, availableAt } = row.job ?? {};
  const running: CheckResult[] | undefined =
    progress && Number(availableAt) > Date.now() ? JSON.parse(progress) : undefined;
  const checks = visibleChecks(report?.checks ?? running ?? [], seesHidden(visibility, info));
  // A report lists its own checks, because after a regrade they come from another version than the submission's.
  const planned = (report ? checks : visibleChecks(info.checks, visibility.checks && row.scored)).map(
    ({ id, title, method, maxPoints, hidden }) => ({ id, title, method, maxPoints, hidden }),
  );
  return {
    id: row.id,
    courseId: row.problem.courseId,
    problem: row.problem.slug,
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
    scale: scaleOf(row.problem.points, report && row.scored ? report.maxScore : fullMarks(info)),
  };
}

/** With `asStudent`, staff get exactly what the submission's author gets. */
export async function readSubmission(user: User, id: string, asStudent = false): Promise<Submission> {
  return detailsOf(await openSubmission(user, id, "work", asStudent));
}

type State = Prisma.SubmissionGetPayload<{ select: typeof STATE_FIELDS & { source: true; sittingId: true } }>;
type StateRow = Omit<State, "job" | "reports"> &
  NonNullable<State["job"]> & { jobId: string | null; json: string | null };

/** Reads `STATE_FIELDS` and the source. Each event of a stream needs them, and Prisma would take three queries. */
async function stateOf(id: string): Promise<State> {
  const [row] = await database().$queryRaw<StateRow[]>`
    SELECT s."scored", s."source", s."sittingId", j."submissionId" AS "jobId", j."availableAt", j."lastFault", j."progress",
      (SELECT "json" FROM "Report" r WHERE r."submissionId" = s."id" AND r."regradeId" IS NULL ORDER BY r."id" DESC LIMIT 1) AS "json"
    FROM "Submission" s LEFT JOIN "Job" j ON j."submissionId" = s."id" WHERE s."id" = ${id}`;
  const { jobId, availableAt, lastFault, progress, json, ...submission } = found(row);
  return { ...submission, job: jobId ? { availableAt, lastFault, progress } : null, reports: json ? [{ json }] : [] };
}

/** Does what `readSubmission` does, for a caller that has opened the submission already. */
export async function detailsOf(access: OpenSubmission): Promise<Submission> {
  const { id, versionId, viewer, author } = access;
  const row = await stateOf(id);
  const fault = (access.isStaff && row.job?.lastFault) || undefined;
  const { marked }: Partial<Report> = JSON.parse(row.reports[0]?.json ?? "{}");
  const answered = marked && publicAnswer(marked, (await storedVersion(versionId)).folder.files, access.visibility);
  const submission = {
    ...(await summarize({ ...access, ...row }, access)),
    source: row.source,
    own: viewer.id === author.id,
    fault,
    answered,
    isAnswer: row.sittingId !== null || Boolean(marked),
  };
  return (await withPlace(submission)) ?? submission;
}

/**
 * Gives the submission with its current place, or undefined if it has left the queue. The place is updated only when it
 * has changed by a tenth, which saves most events when a whole class is waiting.
 */
export async function withPlace(submission: Submission): Promise<Submission | undefined> {
  const place = submission.status === "queued" && (await placeOf(submission.id, Date.parse(submission.createdAt)));
  if (!place) return undefined;
  return Math.abs(place - (submission.place ?? 0)) < place / 10 ? submission : { ...submission, place };
}
