// The review queue of a problem: for each student, the submission that counts.

import { plainText } from "../../graders/questions/typed";
import type { Finding, Report } from "../../graders/report/report";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment, Membership } from "../database/generated/client";
import { gradesIn } from "../grades/load";
import { reviewName } from "../people/aliases";
import { matches, type Search, sectionsAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { openSubmission } from "../submissions/open";
import { currentReports } from "../submissions/reports";

export interface Filter extends Search {
  /** "unreviewed", "reviewed" or "late". */
  status?: string;
  /** A kind of finding, a failure's key, or "none". */
  failure?: string;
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
  earned: number;
  daysLate: number;
  /** `outdated` means that the marks were given on another attempt. */
  review: "none" | "outdated" | "done";
  failure?: Failure;
}

export interface ReviewQueue {
  points: number;
  /** The sections to filter by. It is empty while names are hidden, because a small section would give them away. */
  sections: string[];
  rows: QueueRow[];
}

/** Classifies a report by its first finding, which is the one that the student reads. */
export function failureIn(report: Report | undefined): Failure | undefined {
  const { id, title, finding } = report?.checks.find((check) => check.finding) ?? {};
  if (!finding) return undefined;
  // Two wrong answers to a question count as the same failure if the answers are the same.
  const how = report?.marked
    ? [plainText(finding.message).slice(0, 300)]
    : [finding.scenario?.size, finding.scenario?.text];
  const key = [finding.kind, id, ...how].join("/");
  return { key, check: title as string, finding };
}

interface ReviewOrder {
  problem: { id: string; assignment: Assignment | null };
  /** The students in the queue's order: by name, or by alias if names are hidden. */
  students: Membership[];
}

async function reviewOrderOf(courseId: string, problem: ReviewOrder["problem"]): Promise<ReviewOrder> {
  const students = await studentsOf(courseId);
  if (!problem.assignment?.anonymous) return { problem, students };
  const aliases = students.map((student) => ({ student, alias: reviewName(problem.assignment, student) }));
  return { problem, students: aliases.sort((a, b) => (a.alias < b.alias ? -1 : 1)).map(({ student }) => student) };
}

/**
 * Yields the rows that match the filter's search and status. Grades are computed lazily, so a caller can stop early.
 */
async function* rowsOf(
  { problem: { id: problemId, assignment }, students }: ReviewOrder,
  filter: Filter,
): AsyncGenerator<QueueRow> {
  if (!assignment) return;
  const reviews = await database().review.findMany({
    where: { problemId },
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
    const { counted, earned = 0, daysLate = 0 } = problems.find(({ work }) => work.id === problemId) ?? {};
    if (!counted) continue;
    const marked = reviewed.get(student.id);
    const review = marked === counted.id ? "done" : marked ? "outdated" : "none";
    const statuses = [review === "done" ? "reviewed" : "unreviewed", daysLate > 0 && "late"];
    if (!filter.status || statuses.includes(filter.status))
      yield { id: counted.id, name: reviewName(assignment, student), earned, daysLate, review };
  }
}

async function withFailures(rows: QueueRow[], { failure: wanted }: Filter): Promise<QueueRow[]> {
  const reports = await currentReports(rows.map(({ id }) => id));
  return rows
    .map((row) => ({ ...row, failure: failureIn(reports.get(row.id)) }))
    .filter(({ failure }) => !wanted || [failure?.key, failure?.finding.kind ?? "none"].includes(wanted));
}

export async function reviewQueue(user: User, courseId: string, slug: string, filter: Filter): Promise<ReviewQueue> {
  await authorize(user, courseId, "review");
  const problem = found(
    await database().courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      select: { id: true, points: true, assignment: true },
    }),
  );
  const order = await reviewOrderOf(courseId, problem);
  const rows: QueueRow[] = [];
  for await (const row of rowsOf(order, filter)) rows.push(row);
  const sections = problem.assignment?.anonymous ? [] : sectionsAmong(order.students);
  return { points: problem.points, sections, rows: await withFailures(rows, filter) };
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
  const { problem, author } = await openSubmission(user, id, "review");
  const { students } = await reviewOrderOf(problem.courseId, problem);
  const own = students.findIndex((student) => student.id === author.id);
  const firstOf = async (some: Membership[]): Promise<string | undefined> => {
    for await (const row of rowsOf({ problem, students: some }, filter))
      if ((await withFailures([row], filter)).length > 0) return row.id;
  };
  return own < 0
    ? {}
    : { previous: await firstOf(students.slice(0, own).reverse()), next: await firstOf(students.slice(own + 1)) };
}

/** For each problem with submissions, counts the students who have submitted and those who have been reviewed. */
export async function reviewProgress(
  user: User,
  courseId: string,
): Promise<Record<string, { submitted: number; reviewed: number }>> {
  await authorize(user, courseId, "review");
  const rows = await database().$queryRaw<{ slug: string; submitted: bigint; reviewed: bigint }[]>`
    SELECT p."slug", count(*) AS submitted, count(r."submissionId") AS reviewed
    FROM "Membership" m CROSS JOIN "CourseProblem" p
    LEFT JOIN "Review" r ON r."memberId" = m."id" AND r."problemId" = p."id"
    WHERE m."courseId" = ${courseId} AND p."courseId" = ${courseId} AND m."role" = 'student' AND NOT m."dropped"
      AND EXISTS (SELECT 1 FROM "Submission" s WHERE s."userId" = m."userId" AND s."problemId" = p."id" AND s."scored" = ${true})
    GROUP BY p."slug"`;
  return Object.fromEntries(
    rows.map(({ slug, submitted, reviewed }) => [slug, { submitted: Number(submitted), reviewed: Number(reviewed) }]),
  );
}
