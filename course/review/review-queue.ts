// The review queue of a problem: for each student, the submission that counts, or every written answer that could.

import { plainText } from "../../graders/questions/typed";
import type { Finding, Report } from "../../graders/report/report";
import { authorize, found, type Member, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment, Membership } from "../database/generated/client";
import { gradesIn } from "../grades/load";
import { answerKey, type ProblemGrade } from "../grades/problem-grade";
import { reviewName } from "../people/aliases";
import { matches, type Search, sectionsAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { failureKey } from "../problems/example-failures";
import { openSubmission } from "../submissions/open";
import { currentReports } from "../submissions/reports";
import { hasShare, isInShare, markersIn, staffOf } from "./allocation";
import { EVERY_ATTEMPT } from "./marks-key";

export interface Filter extends Search {
  /** "unreviewed", "reviewed" or "late". */
  status?: string;
  /** A kind of finding, a failure's key, or "none". */
  failure?: string;
  /** Whose share of the marking: a member's id, or "all". Without it, a viewer who has a share gets their own. */
  marker?: string;
}

export interface Failure {
  /** The key is equal for all submissions that fail in the same way. */
  key: string;
  check: string;
  finding: Finding;
}

interface QueueRow {
  id: string;
  name: string;
  /** Undefined for a written answer that is not marked yet. */
  earned?: number;
  daysLate: number;
  /** `outdated` means that the marks were given on another attempt. A `blank` written answer needs no marks. */
  review: "none" | "outdated" | "done" | "blank";
  failure?: Failure;
}

export interface ReviewQueue {
  points: number;
  /** The sections to filter by. It is empty while names are hidden, because a small section would give them away. */
  sections: string[];
  /** The id and name of each member of staff, if the marking is divided. */
  shares: [string, string][];
  /** Whose share the rows are, if anyone's. */
  markerId?: string;
  rows: QueueRow[];
}

/** Classifies a report by its first finding, which is the one that the student reads. */
export function failureIn(report: Report | undefined): Failure | undefined {
  const { id, title, finding } = report?.checks.find((check) => check.finding) ?? {};
  if (!finding) return undefined;
  // Two wrong answers to a question count as the same failure if the answers are the same.
  const key = report?.marked
    ? [finding.kind, id, plainText(finding.message).slice(0, 300)].join("/")
    : failureKey(id as string, finding);
  return { key, check: title as string, finding };
}

interface ReviewOrder {
  problem: { id: string; assignment: Assignment | null };
  /** The students in the queue's order: by name, or by alias if names are hidden. */
  students: Membership[];
}

/** Takes students who are sorted by name, and gives them in the queue's order. */
export function inReviewOrder(assignment: Assignment | null, students: Membership[]): Membership[] {
  if (!assignment?.anonymous) return students;
  const aliases = students.map((student) => ({ student, alias: reviewName(assignment, student) }));
  return aliases.sort((a, b) => (a.alias < b.alias ? -1 : 1)).map(({ student }) => student);
}

/** Finds whose share the filter asks for, and gives a test of whether a student is in it. */
async function shareFor(
  assignment: Assignment | null,
  viewer: Member,
  { marker }: Filter,
): Promise<{ isDivided: boolean; markerId?: string; includes: (student: Membership) => boolean }> {
  const markers = assignment ? await markersIn(assignment.id) : new Map<string, string>();
  const asked = marker ?? (hasShare(markers, viewer) ? viewer.id : "all");
  const markerId = asked === "all" || markers.size === 0 ? undefined : asked;
  return { isDivided: markers.size > 0, markerId, includes: ({ id }) => !markerId || isInShare(markers, id, markerId) };
}

const STATUSES = { none: "unreviewed", outdated: "unreviewed", done: "reviewed", blank: "blank" };

/** Gives one student's rows. `reviewedId` is the submission on which the marks for all their attempts were given. */
export function rowsFor(grade: ProblemGrade, reviewedId: string | null | undefined): Omit<QueueRow, "name">[] {
  const { work, counted, answers, earned = 0, daysLate } = grade;
  if (answers.length > 0)
    return answers.map((answer) => ({
      id: answer.attempt.id,
      earned: answer.isUnmarked ? undefined : answer.earned,
      daysLate: answer.daysLate,
      review: answer.isUnmarked ? "none" : "done",
    }));
  if (!counted) return [];
  const isReviewed = reviewedId === counted.id || work.answerMarks?.has(answerKey(counted.digest));
  const review = isReviewed ? "done" : reviewedId || work.answerMarks ? "outdated" : "none";
  return [{ id: counted.id, earned, daysLate, review: work.isManual ? "blank" : review }];
}

/**
 * Yields the rows that match the filter's search and status. Grades are computed lazily, so a caller can stop early.
 */
async function* rowsOf(
  { problem: { id: problemId, assignment }, students }: ReviewOrder,
  filter: Filter,
  isBackwards = false,
): AsyncGenerator<QueueRow> {
  if (!assignment) return;
  const reviews = await database().review.findMany({
    where: { problemId, answer: EVERY_ATTEMPT },
    select: { memberId: true, submissionId: true },
  });
  const reviewed = new Map(reviews.map(({ memberId, submissionId }) => [memberId, submissionId]));
  const matchesSearch = (student: Membership): boolean =>
    assignment.anonymous
      ? reviewName(assignment, student)
          .toLowerCase()
          .includes(filter.person?.toLowerCase() ?? "")
      : matches(student, filter);
  for await (const [student, { problems }] of gradesIn(assignment, students.filter(matchesSearch), { problemId })) {
    const grade = problems.find(({ work }) => work.id === problemId);
    const rows = grade ? rowsFor(grade, reviewed.get(student.id)) : [];
    for (const row of isBackwards ? rows.reverse() : rows) {
      const statuses = [STATUSES[row.review], row.daysLate > 0 && "late"];
      if (!filter.status || statuses.includes(filter.status)) yield { ...row, name: reviewName(assignment, student) };
    }
  }
}

async function listOf(rows: AsyncIterable<QueueRow>): Promise<QueueRow[]> {
  const list: QueueRow[] = [];
  for await (const row of rows) list.push(row);
  return list;
}

async function withFailures(rows: QueueRow[], { failure: wanted }: Filter): Promise<QueueRow[]> {
  const reports = await currentReports(rows.map(({ id }) => id));
  return rows
    .map((row) => ({ ...row, failure: failureIn(reports.get(row.id)) }))
    .filter(({ failure }) => !wanted || [failure?.key, failure?.finding.kind ?? "none"].includes(wanted));
}

export async function reviewQueue(user: User, courseId: string, slug: string, filter: Filter): Promise<ReviewQueue> {
  const viewer = await authorize(user, courseId, "review");
  const problem = found(
    await database().courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      select: { id: true, points: true, assignment: true },
    }),
  );
  const students = inReviewOrder(problem.assignment, await studentsOf(courseId));
  const { isDivided, markerId, includes } = await shareFor(problem.assignment, viewer, filter);
  const rows = await listOf(rowsOf({ problem, students: students.filter(includes) }, filter));
  const sections = problem.assignment?.anonymous ? [] : sectionsAmong(students);
  const shares = (isDivided ? await staffOf(courseId) : []).map(({ id, name }): [string, string] => [id, name]);
  return { points: problem.points, sections, shares, markerId, rows: await withFailures(rows, filter) };
}

/**
 * Finds the previous and next submissions in the filtered queue. The given submission need not match the filter,
 * because saving its marks may just have removed it.
 */
export async function neighboursOf(
  user: User,
  id: string,
  filter: Filter,
): Promise<{ previous?: string; next?: string }> {
  const { problem, viewer, author, digest } = await openSubmission(user, id, "review");
  const students = inReviewOrder(problem.assignment, await studentsOf(problem.courseId));
  const { includes } = await shareFor(problem.assignment, viewer, filter);
  const own = students.findIndex((student) => student.id === author.id);
  if (own < 0) return {};
  const firstOf = async (some: Membership[], isBackwards: boolean): Promise<string | undefined> => {
    // A student can have several written answers in the queue, and those beyond this one come before other students.
    const siblings = digest ? await listOf(rowsOf({ problem, students: [author] }, {}, isBackwards)) : [];
    const place = siblings.findIndex((row) => row.id === id);
    const passed = new Set(siblings.slice(0, place < 0 ? undefined : place + 1).map((row) => row.id));
    const order = { problem, students: (passed.size < siblings.length ? [author, ...some] : some).filter(includes) };
    // Whoever works through what is unreviewed goes back to see what they have just marked.
    const status = isBackwards && filter.status === "unreviewed" ? undefined : filter.status;
    for await (const row of rowsOf(order, { ...filter, status }, isBackwards))
      if (!passed.has(row.id) && (await withFailures([row], filter)).length > 0) return row.id;
  };
  return {
    previous: await firstOf(students.slice(0, own).reverse(), true),
    next: await firstOf(students.slice(own + 1), false),
  };
}
