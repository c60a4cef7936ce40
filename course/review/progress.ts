// How far the review of each problem has come.
import { isMarkedByStaff } from "../../graders/questions/parts";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import { gradesOf } from "../grades/load";
import { type OutlineProblem, outlineOf } from "../grades/outline";
import { studentsOf } from "../people/students";

export interface Progress {
  /** How many students have submitted. */
  submitted: number;
  /** How many students have been reviewed or, for a written question, how many answers have been marked. */
  reviewed: number;
  /** For a written question, how many answers are waiting to be marked. */
  unmarked?: number;
}

async function countsOf(courseId: string): Promise<Record<string, Progress>> {
  // Most of a course's problems have no submission yet, and those are passed over before any student is looked up.
  const rows = await database().$queryRaw<{ slug: string; submitted: bigint; reviewed: bigint }[]>`
    SELECT p."slug", count(*) AS submitted, sum(CASE WHEN EXISTS (
      SELECT 1 FROM "Review" r WHERE r."memberId" = m."id" AND r."problemId" = p."id" AND r."submissionId" IS NOT NULL
    ) THEN 1 ELSE 0 END) AS reviewed
    FROM "CourseProblem" p CROSS JOIN "Membership" m
    WHERE m."courseId" = ${courseId} AND p."courseId" = ${courseId} AND m."role" = 'student' AND NOT m."dropped"
      AND EXISTS (SELECT 1 FROM "Submission" s WHERE s."problemId" = p."id")
      AND EXISTS (SELECT 1 FROM "Submission" s WHERE s."userId" = m."userId" AND s."problemId" = p."id" AND s."scored" = ${true})
    GROUP BY p."slug"`;
  return Object.fromEntries(
    rows.map(({ slug, submitted, reviewed }) => [slug, { submitted: Number(submitted), reviewed: Number(reviewed) }]),
  );
}

/** Gives the progress of each problem that has submissions, by its slug. */
export async function reviewProgress(user: User, courseId: string): Promise<Record<string, Progress>> {
  await authorize(user, courseId, "review");
  const [progress, outline] = await Promise.all([countsOf(courseId), outlineOf(courseId, {})]);
  const isWritten = ({ slug, info }: OutlineProblem): boolean =>
    Object.hasOwn(progress, slug) && isMarkedByStaff(info.kind);
  // A sitting may have no written question, so all of a quiz's questions are needed to tell which sitting is the latest.
  const assignments = outline.assignments
    .filter(({ problems }) => problems.some(isWritten))
    .map(({ policy, problems }) => ({
      policy,
      problems: problems.filter((one) => policy.format === "quiz" || isWritten(one)),
    }));
  if (assignments.length === 0) return progress;
  const written = assignments.flatMap(({ problems }) => problems.filter(isWritten));
  const tallies = new Map(written.map(({ id }) => [id, { reviewed: 0, unmarked: 0 }]));
  for await (const [, grade] of gradesOf({ ...outline, assignments }, await studentsOf(courseId))) {
    for (const { work, answers } of grade.assignments.flatMap(({ problems }) => problems)) {
      const tally = tallies.get(work.id);
      if (tally) for (const { isUnmarked } of answers) tally[isUnmarked ? "unmarked" : "reviewed"]++;
    }
  }
  for (const { id, slug } of written) Object.assign(progress[slug] as Progress, tallies.get(id));
  return progress;
}
