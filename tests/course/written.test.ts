import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { setPoints } from "../../course/assignments/points";
import { databaseDialect } from "../../course/database/connection";
import { exportGradebook } from "../../course/grades/export";
import { gradeOf } from "../../course/grades/grade";
import { gradebookOf } from "../../course/grades/gradebook";
import { sittingScores } from "../../course/grades/sitting-scores";
import { ownStanding } from "../../course/grades/standing";
import { statisticsOf } from "../../course/grades/statistics";
import { importTable } from "../../course/imports/import";
import { feedbackOn } from "../../course/review/feedback";
import { markingOf } from "../../course/review/marking";
import { markStudent, markSubmission } from "../../course/review/marks";
import { reviewProgress } from "../../course/review/progress";
import { neighboursOf, reviewQueue } from "../../course/review/review-queue";
import { handIn } from "../../course/sittings/hand-in";
import { readSitting } from "../../course/sittings/read";
import { startQuestion } from "../../course/sittings/start";
import { EXAMPLES } from "../../graders/questions/templates";
import { after, answer, choice, question, quiz } from "./quizzes";
import { db, flagWith, openTestSite, sampleCourse } from "./site";

await openTestSite();

/** An essay is worth 2 points, and each of its two rubric items gives 1. */
async function mark(ta, id, points) {
  const { revision, rubric } = await markingOf(ta, id);
  const itemIds = rubric.slice(0, points).map((item) => item.id);
  await markSubmission(ta, id, { revision, itemIds, override: "", reason: "" });
}

/** A quiz with two choices worth 0.5 each, and an essay. `sit` gives the essay's submission. */
async function essayQuiz(policy = {}) {
  const sample = await quiz([choice("p"), choice("q"), question("w", EXAMPLES.written)], {
    attemptLimit: "",
    shuffle: "",
    ...policy,
  });
  const { course, instructor, ta } = sample;
  for (const slug of ["p", "q"]) await setPoints(instructor, course, slug, { points: "0.5" });
  return {
    ...sample,
    sit: async (student, answers) => (await sample.sit(student, answers))[2],
    queue: async (filter = {}) => (await reviewQueue(ta, course, "w", filter)).rows.map(({ id }) => id),
    cell: async () => (await gradebookOf(ta, course, {}, 0)).rows[0].cells[0],
  };
}

test("marks belong to one written answer, and an unmarked answer is unmarked everywhere", async () => {
  const { course, assignment, ta, student, sit, earned, queue, cell, save } = await essayQuiz();
  const first = await sit(student, { p: "a", w: "First" });
  await mark(ta, first, 1);
  const second = await sit(student, { p: "a", q: "a", w: "Second" });
  expect(await cell()).toMatchObject({ earned: 1.5, isUnmarked: true });
  expect(await queue({ status: "unreviewed" })).toEqual([second]);
  expect((await reviewProgress(ta, course)).w).toEqual({ submitted: 1, reviewed: 1, unmarked: 1 });
  expect((await ownStanding(student, course)).assignments[0]).toMatchObject({ earned: 1.5, hasUnmarked: true });
  expect((await statisticsOf(ta, course, assignment, {})).scores).toMatchObject({ count: 0, unmarked: 1 });
  expect(await feedbackOn(student, second)).toMatchObject({ isUnmarked: true, items: [], grade: { countedId: first } });
  expect(await markingOf(ta, second)).toMatchObject({ revision: 0, reviewedId: undefined });
  const scores = async () =>
    Object.values(await sittingScores(student, course, assignment))
      .map(({ earned: total, counts, isIncomplete }) => [total, counts, isIncomplete])
      .sort();
  expect(await scores()).toEqual([
    [1, false, true],
    [1.5, true, false],
  ]);

  await mark(ta, second, 0);
  expect([await earned(student), await cell()]).toMatchObject([1.5, { earned: 1.5, isUnmarked: false }]);
  expect((await feedbackOn(student, first)).items).toHaveLength(1);
  await save({ counts: "latest" });
  expect([await earned(student), await queue()]).toEqual([1, [second]]);
  await save({ resultsShown: "never" });
  expect(await scores()).toEqual([]);
});

test("the same text keeps its marks, a blank earns none, and the gradebook's override covers every answer", async () => {
  const { course, ta, student, sit, earned, queue, cell } = await essayQuiz();
  const first = await sit(student, { w: "First" });
  await mark(ta, first, 2);
  await sit(student, { p: "a", q: "a" });
  expect([await earned(student), await queue()]).toEqual([2, [first]]);
  const again = await sit(student, { p: "a", w: "First" });
  expect([await cell(), await queue(), (await markingOf(ta, again)).reviewedId]).toMatchObject([
    { earned: 2.5, isUnmarked: false },
    [first],
    again,
  ]);
  const other = await sit(student, { w: "Other" });
  await markStudent(ta, course, student.member, "w", { revision: 0, override: "0.25", reason: "Sample" });
  expect([await cell(), await queue({ status: "unreviewed" }), await feedbackOn(ta, other)]).toMatchObject([
    { earned: 1.25, isUnmarked: false },
    [],
    { override: null, overall: { override: 0.25 } },
  ]);
});

test("an override on a choice stays with the sitting in which it was given", async () => {
  const { course, ta, student, sit, earned } = await quiz([choice("p"), choice("q")], { shuffle: "" });
  const [accepted] = await sit(student, { p: "b" });
  await markSubmission(ta, accepted, { revision: 0, override: "1", reason: "Sample" });
  const review = async () => (await reviewQueue(ta, course, "p", {})).rows[0].review;
  expect([await review(), (await reviewProgress(ta, course)).p.reviewed]).toEqual(["done", 1]);
  await sit(student, { q: "a" });
  expect([await earned(student), await review()]).toEqual([1, "outdated"]);
});

test("an unmarked answer exports as blank and takes an imported 0, and an imported quiz adds up as in the file", async () => {
  const { course, instructor, student, sit, cell } = await essayQuiz();
  const load = async (rows) => {
    const run = (form) => importTable(instructor, course, "marks", Buffer.from(rows), {}, form);
    await run({ reason: "Sample", digest: (await run({})).digest });
  };
  await sit(student, { q: "a" });
  await sit(student, { p: "a", w: "Sample" });
  expect(await exportGradebook(instructor, course, "problems")).toContain(",0.5,0,,0.5,3,");
  await load(`Email,p,q,w\n${student.email},0.25,0,0`);
  expect(await cell()).toMatchObject({ earned: 0.25, isUnmarked: false });
});

test("under latest, an essay of an earlier sitting is not waiting, even if the last sitting had none", async () => {
  const { course, ta, student, sit, queue } = await essayQuiz({ counts: "latest" });
  await sit(student, { w: "Sample" });
  const undrawn = await sit(student, {});
  await db.report.deleteMany({ where: { submissionId: undrawn } });
  await db.submission.delete({ where: { id: undrawn } });
  expect([await queue(), (await reviewProgress(ta, course)).w.unmarked]).toEqual([[], 0]);
});

test("the next answer to mark may be the same student's", async () => {
  const { ta, students, sit } = await essayQuiz({ students: 2 });
  const ids = [];
  for (const student of students) for (const w of ["First", "Second"]) ids.push(await sit(student, { w }));
  for (const [index, id] of ids.entries())
    expect(await neighboursOf(ta, id, {})).toEqual({ previous: ids[index - 1], next: ids[index + 1] });
  for (const id of ids.slice(1, 3)) await mark(ta, id, 1);
  expect(await neighboursOf(ta, ids[1], { status: "unreviewed" })).toEqual({ previous: ids[0], next: ids[3] });
});

test("in homework a draft is replaced by the next, unless it is marked or the next is later", async () => {
  const { course, ta, students, earned } = await sampleCourse({
    problems: [flagWith(), question("w", EXAMPLES.written)],
    dueAt: "2026-03-02T11:00",
    latePenalty: "50",
  });
  const write = async (w, minutes) => {
    const id = await startQuestion(students[0], course, "w", after(minutes));
    await answer(students[0], id, { w }, after(minutes));
    await handIn(students[0], id, undefined, after(minutes));
    return (await readSitting(students[0], id)).submissionIds[0];
  };
  const marked = await write("Marked", 0);
  await mark(ta, marked, 1);
  await write("Draft", 1);
  const [onTime, late] = [await write("On time", 2), await write("Late", 90)];
  const { rows } = await reviewQueue(ta, course, "w", {});
  expect(rows.map((row) => [row.id, row.earned])).toEqual([
    [marked, 1],
    [onTime, undefined],
    [late, undefined],
  ]);
  await mark(ta, late, 2);
  expect(await earned(students[0])).toBe(1);
  await mark(ta, onTime, 2);
  expect(await earned(students[0])).toBe(2);
});

test("the migration gives stored marks to the written answer on which they were made, and moves no others", async () => {
  const { course, ta, students, sit, earned } = await essayQuiz({ students: 5 });
  const [once, twice, absent, before, since] = students;
  await mark(ta, await sit(once, { p: "a", w: "Only" }), 2);
  const wrongChoice = await db.submission.findFirst({ where: { userId: once.id, problem: { slug: "q" } } });
  await markSubmission(ta, wrongChoice.id, { revision: 0, override: "0.25", reason: "Sample" });
  await mark(ta, await sit(twice, { p: "a", w: "First" }), 1);
  await sit(twice, { p: "a", q: "a", w: "Second" });
  await markStudent(ta, course, absent.member, "w", { revision: 0, override: "2", reason: "Sample" });
  const override = { revision: 0, override: "2", reason: "Sample" };
  await markSubmission(ta, await sit(before, { p: "a", w: "First" }), override);
  await sit(before, { p: "a", q: "a", w: "Second" });
  // The earlier schema kept a gradebook's override in the row of the answer that was last reviewed.
  const submissionId = await sit(since, { w: "First" });
  await sit(since, { p: "a", w: "Second" });
  await markStudent(ta, course, since.member, "w", override);
  await db.review.updateMany({ where: { memberId: since.member }, data: { submissionId } });
  await db.review.updateMany({ where: { submissionId: wrongChoice.id }, data: { answer: "" } });
  for (const { id, text } of await db.auditEntry.findMany({ where: { courseId: course } }))
    await db.auditEntry.update({ where: { id }, data: { text: text.replace("an answer of ", "") } });
  const where = { problem: { courseId: course } };
  const stored = () => db.review.findMany({ where, orderBy: { id: "asc" } });
  const wanted = await stored();

  await db.review.updateMany({ where, data: { answer: "" } });
  expect(await Promise.all(students.map(earned))).toEqual([2.75, 2, 2, 3, 2.5]);
  const file = databaseDialect() === "sqlite" ? "migration.sql" : "postgres.sql";
  await db.$executeRawUnsafe(
    readFileSync(`prisma/migrations/0006_answer_marks/${file}`, "utf8").match(/^UPDATE[^;]+/m)[0],
  );
  expect([await stored(), await Promise.all(students.map(earned))]).toEqual([wanted, [2.75, 1.5, 2, 2.5, 2.5]]);
});

test("a quiz's grade is always one that a single attempt earned", () => {
  const DAY = 86_400_000;
  const essay = fc.constantFrom("", "a", "b", "c");
  const sitting = fc.record({
    day: fc.integer({ min: -2, max: 2 }),
    share: fc.constantFrom(0, 0.5, 1),
    essay,
    pooled: fc.record({ drawn: fc.nat(1), essay }),
  });
  const marks = fc.dictionary(
    fc.constantFrom("a", "b", "c"),
    fc.record({ adjustment: fc.nat(4), override: fc.option(fc.nat(4), { freq: 2 }) }),
  );
  const property = fc.property(
    fc.array(sitting, { minLength: 1, maxLength: 4 }),
    fc.tuple(marks, marks, marks),
    fc.constantFrom("best", "latest"),
    (unordered, [own, ...ofPool], counts) => {
      const sittings = unordered
        .toSorted((a, b) => a.day - b.day)
        .map((one, index) => ({ ...one, at: one.day * DAY - 1000 + index }));
      const written = (given, attempts, pool?) => ({
        points: 4,
        isInQuiz: true,
        isManual: true,
        pool,
        answerMarks: new Map(Object.entries(given)),
        attempts: attempts.map(([at, digest]) => ({ at, digest, share: 0 })),
      });
      const problems = [
        { points: 2, isInQuiz: true, attempts: sittings.map(({ at, share }) => ({ at, share, digest: "x" })) },
        written(
          own,
          sittings.map((one) => [one.at, one.essay]),
        ),
        ...ofPool.map((given, index) =>
          written(
            given,
            sittings.filter(({ pooled }) => pooled.drawn === index).map(({ at, pooled }) => [at, pooled.essay]),
            { name: "pool", chance: 0.5 },
          ),
        ),
      ];
      const terms = { format: "quiz", counts, dueAt: new Date(0), latePenalty: 25, graceLimit: 0 };
      const totals = sittings.map(({ day, share, essay: text, pooled }) => {
        const kept = 1 - 0.25 * Math.max(0, day);
        const worth = (given) => given?.override ?? (given?.adjustment ?? 0) * kept;
        return 2 * share * kept + worth(own[text]) + worth(ofPool[pooled.drawn][pooled.essay]);
      });
      const [{ earned }] = gradeOf([{ terms, problems }], { zone: "UTC", graceDays: 0 }, new Date(9 * DAY)).assignments;
      expect(earned).toBe(counts === "best" ? Math.max(...totals) : totals.at(-1));
    },
  );
  fc.assert(property, { seed: 17, numRuns: 500 });
});
