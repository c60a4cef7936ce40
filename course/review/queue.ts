// The review queue of a problem: for each student, the submission that counts.
import type { Finding, Report } from "../../graders/report/report";
import { authorize, found, type User } from "../access";
import type { Membership } from "../database/generated/client";
import { gradesOf, outlineAround, studentsOf } from "../grades/load";
import { matches, type Search, sectionsAmong } from "../people/search";
import { site } from "../site";
import { openSubmission } from "../submissions/open";
import { currentReports } from "../submissions/reports";
import { nameIn } from "./aliases";

export interface Filter extends Search {
  /** "unreviewed", "reviewed" or "late". */
  status?: string;
  /** A kind of finding, a failure's key, or "none". */
  failure?: string;
}

export interface Failure {
  /** The same for all that fail in the same way. */
  key: string;
  check: string;
  finding: Finding;
}

export interface QueueRow {
  id: string;
  name: string;
  earned: number;
  daysLate: number;
  /** `outdated` means that the marks were given on another attempt. */
  review: "none" | "outdated" | "done";
  failure?: Failure;
}

export interface ReviewQueue {
  title: string;
  points: number;
  /** Empty while names are hidden, since a small section would give them away. */
  sections: string[];
  rows: QueueRow[];
}

/** By the first finding, which is the one that the student reads. */
export function failureIn(report: Report | undefined): Failure | undefined {
  const { id, title, finding } = report?.checks.find((check) => check.finding) ?? {};
  if (!finding) return undefined;
  const key = [finding.kind, id, finding.scenario?.size, finding.scenario?.text].join("/");
  return { key, check: title as string, finding };
}

/** Every row in order, and whether it passes the filter. Failures are read only on request: they take the reports. */
async function candidates(
  courseId: string,
  slug: string,
  filter: Filter,
  withFailures: boolean,
): Promise<Omit<ReviewQueue, "rows"> & { rows: (QueueRow & { passes: boolean })[] }> {
  const { db } = site();
  const {
    id: problemId,
    points,
    assignment,
    reviews,
    version,
  } = found(
    await db.courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      select: {
        id: true,
        points: true,
        assignment: true,
        reviews: { select: { memberId: true, submissionId: true } },
        version: { select: { info: true } },
      },
    }),
  );
  const { title } = JSON.parse(version.info);
  if (!assignment) return { title, points, sections: [], rows: [] };
  const [outline, students] = await Promise.all([outlineAround(courseId, assignment.id), studentsOf(courseId)]);
  const reviewed = new Map(reviews.map(({ memberId, submissionId }) => [memberId, submissionId]));
  const entries: [Membership, QueueRow][] = [];
  for await (const [student, { assignments }] of gradesOf(outline, students)) {
    const {
      counted,
      earned = 0,
      daysLate = 0,
    } = assignments.flatMap(({ problems }) => problems).find(({ work }) => work.id === problemId) ?? {};
    if (!counted) continue;
    const marked = reviewed.get(student.id);
    const review = marked === counted.id ? "done" : marked ? "outdated" : "none";
    entries.push([student, { id: counted.id, name: nameIn(assignment, student), earned, daysLate, review }]);
  }
  const reports = await currentReports(withFailures ? entries.map(([, { id }]) => id) : []);
  const rows = entries.map(([student, row]) => {
    const failure = failureIn(reports.get(row.id));
    const statuses = [row.review === "done" ? "reviewed" : "unreviewed", row.daysLate > 0 && "late"];
    const passes =
      (assignment.anonymous
        ? row.name.toLowerCase().includes(filter.person?.toLowerCase() ?? "")
        : matches(student, filter)) &&
      (!filter.status || statuses.includes(filter.status)) &&
      (!filter.failure || [failure?.key, failure?.finding.kind ?? "none"].includes(filter.failure));
    return { ...row, failure, passes };
  });
  if (assignment.anonymous) rows.sort((a, b) => a.name.localeCompare(b.name));
  return { title, points, sections: assignment.anonymous ? [] : sectionsAmong(students), rows };
}

export async function reviewQueue(user: User, courseId: string, slug: string, filter: Filter): Promise<ReviewQueue> {
  await authorize(user, courseId, "review");
  const queue = await candidates(courseId, slug, filter, true);
  return { ...queue, rows: queue.rows.filter(({ passes }) => passes) };
}

export interface Neighbours {
  previous?: string;
  next?: string;
  /** How many pass the filter after this one. */
  remaining: number;
}

/** The submission need not pass the filter itself: saving its marks may just have taken it out. */
export async function neighboursOf(user: User, id: string, filter: Filter): Promise<Neighbours> {
  const { problem } = await openSubmission(user, id, "review");
  const { rows } = await candidates(problem.courseId, problem.slug, filter, Boolean(filter.failure));
  const own = rows.findIndex((row) => row.id === id);
  if (own < 0) return { remaining: 0 };
  const later = rows.slice(own + 1).filter(({ passes }) => passes);
  return {
    previous: rows.slice(0, own).findLast(({ passes }) => passes)?.id,
    next: later[0]?.id,
    remaining: later.length,
  };
}

/** For each problem that has any, how many students have submitted and how many have marks. */
export async function reviewProgress(
  user: User,
  courseId: string,
): Promise<Record<string, { submitted: number; reviewed: number }>> {
  await authorize(user, courseId, "review");
  const rows = await site().db.$queryRaw<{ slug: string; submitted: bigint; reviewed: bigint }[]>`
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
