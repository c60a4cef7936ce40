// What a course's students have submitted in the last week.
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import { Prisma } from "../database/generated/client";
import { daysAfter, shownTime, startOfDay } from "../formats/time";
import { outlineOf } from "../grades/outline";

const DAYS = 7;

export interface Activity {
  /** Today and the days before it in the course's time zone, oldest first. */
  days: { label: string; submissions: number }[];
  students: number;
  /** How many of the students have submitted in those days. */
  active: number;
  /** The problems of released assignments that got submissions in those days, by falling number of students. */
  problems: { slug: string; title: string; isCode: boolean; students: number }[];
}

export async function activityOf(user: User, courseId: string, now = new Date()): Promise<Activity> {
  const { zone } = await authorize(user, courseId, "review");
  const db = database();
  const starts = Array.from({ length: DAYS }, (_, day) => startOfDay(daysAfter(now, day + 1 - DAYS, zone), zone));
  const recent = Prisma.sql`
    FROM "CourseProblem" p JOIN "Submission" s ON s."problemId" = p."id"
    JOIN "Membership" m ON m."userId" = s."userId" AND m."courseId" = p."courseId"
    WHERE p."courseId" = ${courseId} AND s."createdAt" >= ${starts[0]} AND s."scored" = ${true}
      AND m."role" = 'student' AND NOT m."dropped"`;
  const countsSince = starts.map(
    (start, day) => Prisma.sql`count(CASE WHEN s."createdAt" >= ${start} THEN 1 END) AS ${Prisma.raw(`since${day}`)}`,
  );
  const [[totals = {}], byProblem, students, outline] = await Promise.all([
    db.$queryRaw<Record<string, bigint>[]>`
      SELECT count(DISTINCT s."userId") AS active, ${Prisma.join(countsSince)} ${recent}`,
    db.$queryRaw<{ id: string; students: bigint }[]>`
      SELECT p."id", count(DISTINCT s."userId") AS students ${recent} GROUP BY p."id" ORDER BY 2 DESC, 1`,
    db.membership.count({ where: { courseId, role: "student", dropped: false } }),
    outlineOf(courseId),
  ]);
  const since = (day: number): number => Number(totals[`since${day}`] ?? 0);
  const released = new Map(outline.assignments.flatMap(({ problems }) => problems.map((one) => [one.id, one])));
  return {
    days: starts.map((start, day) => ({
      label: shownTime(start, zone).split(" ", 2).join(" "),
      submissions: since(day) - since(day + 1),
    })),
    students,
    active: Number(totals.active),
    problems: byProblem.flatMap(({ id, students: count }) => {
      const problem = released.get(id);
      if (!problem) return [];
      const { title, kind } = problem.info;
      return { slug: problem.slug, title, isCode: kind === "code", students: Number(count) };
    }),
  };
}
