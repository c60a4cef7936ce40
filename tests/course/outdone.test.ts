// Grades must be the same whether or not outdone attempts are left out, and whichever assignments are read.
import fc from "fast-check";
import { expect, test } from "vitest";
import { gradeFor, gradesIn } from "../../course/grades/load";
import { outlineOf } from "../../course/grades/outline";
import { claim, complete, JOB_FIELDS } from "../../course/queue/leases";
import { applyRegrade, regradeState, startRegrade } from "../../course/review/regrade";
import { db, flagWith, openTestSite, sampleCourse } from "./site";

await openTestSite();

const day = (number) => new Date(Date.UTC(2026, 0, 10, 12 * number));
const reportOf = ([shown, hidden]) => ({ maxScore: 6, checks: [{ points: shown }, { points: hidden, hidden: true }] });

async function finish(submissionId, points) {
  const job = await claim(await db.job.findUnique({ where: { submissionId }, select: JOB_FIELDS }));
  await complete(job, "sample", reportOf(points), 1);
}

async function attempt({ id: userId }, { id: problemId, versionId }, createdAt, points) {
  const data = { userId, problemId, versionId, createdAt, scored: true, source: "", job: { create: {} } };
  const { id } = await db.submission.create({ data });
  if (points) await finish(id, points);
  return id;
}

const essenceOf = ({ earned, graceDays, problems }) => ({
  earned,
  graceDays,
  problems: problems.map(({ work, ...grade }) => [grade, work.attempts.some(({ share }) => share === undefined)]),
});

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 4 });
const halfDay = fc.integer({ min: 0, max: 12 });
const points = fc.tuple(fc.nat(3), fc.nat(3));
const history = fc.record({
  dueAt: maybe(halfDay.map(day)),
  extendedTo: fc.option(halfDay.map(day), { freq: 2 }),
  counts: fc.constantFrom("best", "latest"),
  graceLimit: fc.nat(2),
  adjustment: fc.constantFrom(0, -60),
  attempts: fc.uniqueArray(fc.tuple(halfDay, maybe(points)), { selector: ([when]) => when, size: "max", maxLength: 8 }),
});

test("leaving out attempts and assignments changes no grade, for staff or for the student", async () => {
  const { course, students } = await sampleCourse({ problems: [flagWith(), flagWith(undefined, "second")] });
  const [student] = students;
  const member = { id: student.member, userId: student.id, section: null };
  await db.course.update({ where: { id: course }, data: { graceDays: 2 } });
  const problems = await db.courseProblem.findMany({ where: { courseId: course } });
  expect(problems).toHaveLength(2);
  let leftOut = 0;

  const arrange = async (problem, position, { extendedTo, adjustment, attempts, ...policy }) => {
    const extensions = { create: { memberId: member.id, dueAt: extendedTo } };
    const data = {
      ...policy,
      courseId: course,
      title: "Sample",
      position,
      released: true,
      latePenalty: 20,
      extensions,
    };
    await db.courseProblem.update({ where: { id: problem.id }, data: { assignment: { create: data } } });
    const items = { create: { problemId: problem.id, text: "Sample", points: adjustment, position } };
    await db.review.create({ data: { memberId: member.id, problemId: problem.id, reviewer: "", revision: 1, items } });
    for (const [when, earned] of attempts) await attempt(student, problem, day(when), earned);
  };
  const isSame = async (...histories) => {
    for (const table of ["job", "report", "submission", "review", "assignment"]) await db[table].deleteMany();
    for (const [index, problem] of problems.entries()) await arrange(problem, index, histories[index]);
    const outline = await outlineOf(course);
    for (const asStudent of [false, true]) {
      const { assignments: whole } = await gradeFor(outline, member, { asStudent, shares: new Map() });
      const { assignments } = await gradeFor(outline, member, { asStudent });
      expect(assignments.map(essenceOf)).toEqual(whole.map(essenceOf));
      for (const [index, grade] of whole.entries()) {
        const [, alone] = (await gradesIn(grade.terms, [member], { asStudent }).next()).value;
        expect(essenceOf(alone)).toEqual(essenceOf(grade));
        leftOut += grade.problems[0].work.attempts.length - assignments[index].problems[0].work.attempts.length;
      }
    }
  };
  await fc.assert(fc.asyncProperty(history, history, isSame), { numRuns: 40, seed: 1 });
  expect(leftOut).toBeGreaterThan(0);
});

test("a regrade brings back an attempt that had been outdone, in its preview and once it is applied", async () => {
  const { course, instructor, students, earned } = await sampleCourse();
  const problem = await db.courseProblem.findFirst({ where: { courseId: course, slug: "flag" } });
  const ids = [];
  for (const when of [0, 1, 2]) ids.push(await attempt(students[0], problem, day(when), [when, 0]));
  await startRegrade(instructor, course, "flag");
  for (const [index, id] of ids.entries()) await finish(id, [[3, 0, 2][index], 0]);
  const { regrade } = await regradeState(instructor, course, "flag");
  expect(regrade.changes[0].problem).toEqual({ before: 33.33, after: 50 });
  await applyRegrade(instructor, course, regrade.id);
  expect(await earned(students[0])).toBe(50);
  expect((await db.submission.findUnique({ where: { id: ids[1] } })).outdoneAt).toEqual(day(2));
});

test("a course of a thousand problems has grades", async () => {
  const { course, assignment, students, earned } = await sampleCourse();
  const problem = await db.courseProblem.findFirst({ where: { courseId: course, slug: "flag" } });
  const shared = { courseId: course, assignmentId: assignment, versionId: problem.versionId };
  await db.courseProblem.createMany({ data: Array.from({ length: 1000 }, (_, n) => ({ ...shared, slug: `p${n}` })) });
  await attempt(students[0], problem, day(0), [3, 0]);
  expect(await earned(students[0])).toBe(50);
});
