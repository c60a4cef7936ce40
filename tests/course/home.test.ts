// What the home pages say: a student's progress and next tasks, and an instructor's checklist and activity.
import { expect, test } from "vitest";
import { addAssignment, release } from "../../course/assignments/change";
import { addProblems } from "../../course/assignments/contents";
import { activityOf } from "../../course/courses/activity";
import { checklistOf } from "../../course/courses/checklist";
import { memberStanding, ownStanding } from "../../course/grades/standing";
import { upNext } from "../../course/grades/up-next";
import { handIn } from "../../course/sittings/hand-in";
import { submit } from "../../course/submissions/submit";
import { after, answer, choice, question, quiz } from "./quizzes";
import { db, drain, flagWith, openTestSite, RACY, RIGHT, sampleCourse, stock } from "./site";

await openTestSite();

const first = async (student, course, now?) => (await ownStanding(student, course, now)).assignments[0];

test("homework is done at full marks or when the attempts are used up", async () => {
  const { course, students } = await sampleCourse({ students: 2, attemptLimit: "2" });
  const progress = () => Promise.all(students.map(async (student) => (await first(student, course)).progress));
  expect(await progress()).toEqual(["not started", "not started"]);
  await submit(students[0], course, "flag", RACY, true);
  await submit(students[1], course, "flag", RIGHT, true);
  await drain();
  expect(await progress()).toEqual(["started", "done"]);
  await submit(students[0], course, "flag", `${RACY}// again`, true);
  await drain();
  expect(await first(students[0], course)).toMatchObject({ progress: "done", problems: [{ isOutOfAttempts: true }] });
});

test("progress tells nothing of hidden checks", async () => {
  const problems = [flagWith("(check, index) => ({ ...check, hidden: index > 0 })")];
  const { course, students, instructor, assignment } = await sampleCourse({ problems });
  await submit(students[0], course, "flag", RACY, true);
  await drain();
  expect((await first(students[0], course)).progress).toBe("done");
  await release(instructor, course, assignment, "answers", true);
  expect((await first(students[0], course)).progress).toBe("started");
});

test("a quiz that is handed in is no longer up next, whatever it earned", async () => {
  const { course, student, start } = await quiz([choice("p")], { dueAt: "2999-01-01T00:00" });
  const pending = async () => upNext((await ownStanding(student, course)).assignments).map(({ progress }) => progress);
  expect(await pending()).toEqual(["not started"]);
  const sitting = await start(student);
  await answer(student, sitting, { p: "b" });
  expect(await pending()).toEqual(["started"]);
  await handIn(student, sitting);
  expect(await pending()).toEqual([]);
});

test("a quiz with a code problem is done only when that is, and an empty homework is not done", async () => {
  const { course, student, instructor, assignment, sit } = await quiz([choice("p")]);
  await stock(flagWith());
  await addProblems(instructor, course, assignment, ["flag"]);
  await release(instructor, course, await addAssignment(instructor, course, "Empty"), "problems", true);
  const progress = async () => (await ownStanding(student, course)).assignments.map((one) => one.progress);
  await sit(student, { p: "a" });
  expect(await progress()).toEqual(["started", "not started"]);
  await submit(student, course, "flag", RIGHT, true);
  await drain();
  expect(await progress()).toEqual(["done", "not started"]);
});

test("a repeating survey is pending again at each class, and staff are not told who has answered", async () => {
  const policy = { opensAt: "2026-03-02T09:00", dueAt: "2026-03-02T12:00", day1: "on", day3: "on" };
  const { course, student, sit, ta } = await quiz([question("t", { kind: "text", text: "Sample" })], policy);
  await sit(student, { t: "Sample" }, after(0));
  expect((await first(student, course, after(1))).progress).toBe("done");
  expect((await first(student, course, after(48 * 60))).progress).toBe("not started");
  for (const asStudent of [true, false]) {
    const { standing } = await memberStanding(ta, course, student.member, asStudent, after(1));
    expect(standing.assignments.map(({ progress }) => progress)).toEqual([undefined]);
  }
});

test("deadlines ahead come first, then late work, and then work with no deadline", () => {
  const one = (id, state, deadlineAt, more = {}) => ({
    id,
    state,
    deadlineAt,
    progress: "not started",
    rules: {},
    ...more,
  });
  const homework = (problems) => ({ rules: { format: "homework" }, problems });
  const assignments = [
    one("undated", "open"),
    one("missed long ago", "overdue", 1),
    one("later", "open", 9),
    one("missed", "overdue", 2),
    one("sooner", "open", 8),
    one("fell short", "overdue", 3, { progress: "started", ...homework([{ earned: 1 }]) }),
    one("half done", "overdue", 5, { progress: "started", ...homework([{ earned: 1 }, {}]) }),
    one("closing", "overdue", 7.5, { closes: "Sample" }),
    one("excused", "open", 7, { rules: { excused: true } }),
    one("closed", "closed", 4, { closes: "Sample" }),
    one("done", "open", 6, { progress: "done" }),
  ];
  expect(upNext(assignments).map(({ id }) => id)).toEqual([
    "closing",
    "sooner",
    "later",
    "half done",
    "missed",
    "missed long ago",
    "undated",
  ]);
});

test("the course is running once a student has submitted, and activity is counted by the course's days", async () => {
  const { course, students, instructor, save } = await sampleCourse({ students: 3 });
  const ticked = async () =>
    Object.entries(await checklistOf(instructor, course)).flatMap(([key, value]) => (value ? key : []));
  expect(await ticked()).toEqual(["hasReleased", "hasStudents", "hasOtherStaff"]);
  await save({ dueAt: "2999-01-01T00:00" });
  await submit(instructor, course, "flag", RACY, true);
  await submit(students[2], course, "flag", RACY, false);
  await drain();
  expect(await ticked()).toEqual(["hasTriedProblem", "hasDeadline", "hasReleased", "hasStudents", "hasOtherStaff"]);

  // The clocks in New York go forward on 8 March, so its midnight moves from 05:00 to 04:00 UTC.
  const times = ["03-04T04:59", "03-04T05:00", "03-09T03:59", "03-09T04:00", "03-10T12:00"];
  for (const [index, time] of times.entries()) {
    await submit(students[index % 2], course, "flag", `${RACY}// ${index}`, true);
    await drain();
    const where = { source: `${RACY}// ${index}`, problem: { courseId: course } };
    await db.submission.updateMany({ where, data: { createdAt: new Date(`2026-${time}Z`) } });
  }
  expect(await ticked()).toContain("isRunning");
  const { days, ...rest } = await activityOf(instructor, course, new Date("2026-03-10T13:00Z"));
  expect(days.map(({ label, submissions }) => `${label}: ${submissions}`).join(", ")).toBe(
    "Wed 4: 1, Thu 5: 0, Fri 6: 0, Sat 7: 0, Sun 8: 1, Mon 9: 1, Tue 10: 1",
  );
  expect(rest).toEqual({
    students: 3,
    active: 2,
    problems: [{ slug: "flag", title: "Flag", isCode: true, students: 2 }],
  });
  await expect(activityOf(students[0], course)).rejects.toMatchObject({ status: 404 });
});
