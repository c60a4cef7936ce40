// Faults that other platforms shipped. The server's zone is Auckland's, and the course's New York's.

import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { release } from "../../course/assignments/change";
import { extend } from "../../course/assignments/extensions";
import { setPoints } from "../../course/assignments/points";
import { policyForm } from "../../course/assignments/policy-form";
import { exportGradebook } from "../../course/grades/export";
import { gradebookOf } from "../../course/grades/gradebook";
import { memberStanding, ownStanding } from "../../course/grades/standing";
import { joinCourse } from "../../course/people/join";
import { addComment } from "../../course/review/comments";
import { feedbackOn } from "../../course/review/feedback";
import { markStudent } from "../../course/review/marks";
import { applyRegrade, regradeState, startRegrade } from "../../course/review/regrade";
import { reviewQueue } from "../../course/review/review-queue";
import { importRoster } from "../../course/roster/import";
import { conditionsOf } from "../../course/submissions/conditions";
import { allSubmissions, historyOf, setAsideIn } from "../../course/submissions/lists";
import { readSubmission } from "../../course/submissions/read";
import { retry, submit } from "../../course/submissions/submit";
import { gradeSubmission } from "../../graders/services/grade";
import { Sandboxes } from "../../graders/services/sandboxes";
import { slowTest } from "../exhaustive";
import { db, drain, flagWith, openTestSite, RACY, RIGHT, sampleCourse, WRONG } from "./site";

await openTestSite();

const exported = async (user, course, layout = "plain") =>
  parse(await exportGradebook(user, course, layout), { bom: true });

test("the server's zone is not the course's", () => {
  expect(new Date("2025-11-02T00:00Z").getHours()).toBe(13);
});

test.for([
  ["go back", "2025-11-01T20:00", "2025-11-02T19:30-05:00", 1],
  ["go forward", "2025-03-08T20:00", "2025-03-09T20:30-04:00", 2],
])("when the clocks %s, days late follow the clock on every page", async ([, dueAt, at, days]) => {
  const {
    course,
    instructor,
    students: [student],
  } = await sampleCourse({ dueAt, latePenalty: "10" });
  const id = await submit(student, course, "flag", RIGHT, true, new Date(at));
  await drain();
  const views = [
    await conditionsOf(student, course, "flag", new Date(at)),
    await readSubmission(student, id),
    (await historyOf(student, course, "flag"))[0],
    (await ownStanding(student, course)).assignments[0].problems[0],
    (await allSubmissions(instructor, course, "", 0))[0],
    (await reviewQueue(instructor, course, "flag", {})).rows[0],
    (await gradebookOf(instructor, course, {}, 0)).rows[0].cells[0],
  ];
  expect(views.map(({ daysLate }) => daysLate)).toEqual(views.map(() => days));
  expect((await exported(instructor, course))[1][5]).toBe(String(100 - 10 * days));
});

test("a typed time is in the course's zone, stays put, and must exist exactly once", async () => {
  const { course, assignment, instructor, students, save } = await sampleCourse({ dueAt: "2025-07-01T20:00" });
  const stored = async () => (await db.assignment.findUnique({ where: { id: assignment } })).dueAt.toISOString();
  await save({});
  await save({});
  expect(await stored()).toBe("2025-07-02T00:00:00.000Z");
  expect((await ownStanding(students[0], course)).assignments[0].due).toBe("Tue 1 Jul 2025, 20:00 EDT");
  await expect(save({ dueAt: "2025-03-09T02:30" })).rejects.toThrow("does not exist in America/New_York");
  await expect(save({ dueAt: "2025-11-02T01:30" })).rejects.toThrow("occurs twice in America/New_York");
  await expect(save({ dueAt: "2025-02-30T01:30" })).rejects.toThrow("is not a date");
  await expect(save({ zone: "Europe/Berlin" })).rejects.toThrow("time zone is now America/New_York");
  await expect(
    extend(instructor, course, assignment, { target: "section:A", dueAt: "2025-11-02T01:30" }),
  ).rejects.toThrow("occurs twice");

  // A copy or a change of zone can leave a time in the repeated hour.
  await db.assignment.update({ where: { id: assignment }, data: { dueAt: new Date("2025-11-02T06:30Z") } });
  await save({});
  expect([await stored(), (await policyForm(instructor, course, assignment)).policy.dueAt]).toEqual([
    "2025-11-02T06:30:00.000Z",
    "2025-11-02T01:30",
  ]);
});

test("an address is one person in any case", async () => {
  const { course, code, instructor } = await sampleCourse({ students: 0 });
  const load = (text) => importRoster(instructor, course, Buffer.from(text), {}, { dropAbsent: false });
  expect((await load("Sample Ada <Ada@Example.edu>\nSample Ada <ada@example.edu>")).added).toHaveLength(1);
  expect(await load("Sample Ada <ADA@EXAMPLE.EDU>")).toMatchObject({ added: [], changed: [], unchanged: 1 });
  const person = (email) => ({ name: "Sample", email, password: "sample password" });
  await expect(joinCourse(code, person("aDa@example.edu"))).rejects.toThrow("on this course's roster");
  await joinCourse(code, person("Bo@Example.edu"));
  await expect(joinCourse(code, person("bo@example.edu"))).rejects.toThrow("has an account");
});

test.for([
  ["15", "10", 66.6],
  ["250", "249", 99.6],
  ["2500", "2499", 99.9],
])("out of %s, %s exports as it is and shows as %d percent", async ([points, override, percent]) => {
  const {
    course,
    instructor,
    students: [student],
  } = await sampleCourse();
  await setPoints(instructor, course, "flag", { points });
  await markStudent(instructor, course, student.member, "flag", { revision: 0, override, reason: "Sample" });
  expect((await gradebookOf(instructor, course, {}, 0)).rows[0]).toMatchObject({
    cells: [{ earned: Number(override) }],
    percent,
  });
  expect((await exported(instructor, course))[1].slice(5)).toEqual([override, override, points, String(percent)]);
  for (const [layout, column] of Object.entries({ canvas: 5, moodle: 5, blackboard: 6, brightspace: 5, problems: 5 })) {
    expect((await exported(instructor, course, layout)).at(-1)[column]).toBe(override);
  }
});

test("a double submit uses one attempt, and parallel submits cannot pass the limit", async () => {
  const {
    course,
    students: [student],
  } = await sampleCourse({ attemptLimit: "3" });
  const at = Date.now();
  const first = await submit(student, course, "flag", WRONG, true, new Date(at));
  await drain();
  expect(await submit(student, course, "flag", WRONG, true, new Date(at + 200))).toBe(first);
  expect((await conditionsOf(student, course, "flag")).attemptsLeft).toBe(2);
  const sent = await Promise.allSettled(
    [1, 2, 3, 4].map((n) => submit(student, course, "flag", `${WRONG}// ${n}`, true)),
  );
  expect(sent.flatMap(({ reason }) => reason?.message ?? [])).toEqual(
    Array(2).fill("You have used your 3 attempts. Your draft is kept."),
  );
  await submit(student, course, "flag", RIGHT, false);
  await drain();
});

test("going back to earlier code while it waits is a new attempt, which counts as the latest", async () => {
  const {
    course,
    students: [student],
    earned,
  } = await sampleCourse({ counts: "latest" });
  for (const source of [RACY, RIGHT, RACY]) await submit(student, course, "flag", source, true);
  await drain();
  expect(await earned(student)).toBe(10);
});

test("lateness goes by receipt, however long the queue", async () => {
  const {
    course,
    students: [student],
    earned,
  } = await sampleCourse({ dueAt: "2025-07-01T20:00", closesAt: "2025-07-01T20:00", latePenalty: "50" });
  const due = Date.parse("2025-07-01T20:00-04:00");
  const id = await submit(student, course, "flag", RIGHT, true, new Date(due));
  await expect(submit(student, course, "flag", RACY, true, new Date(due + 1))).rejects.toThrow(
    "closed on Tue 1 Jul 2025, 20:00 EDT",
  );
  expect(await earned(student)).toBeUndefined();
  await drain();
  expect([await earned(student), (await readSubmission(student, id)).daysLate]).toEqual([100, 0]);
});

slowTest("a grader's fault costs no attempt, and in a regrade leaves the earlier score", async () => {
  const {
    course,
    instructor,
    students: [student],
    earned,
  } = await sampleCourse({ attemptLimit: "1" });
  const dead = new Sandboxes();
  await dead.close();
  const failing = (request) => gradeSubmission(dead, request);
  const id = await submit(student, course, "flag", RIGHT, true);
  await drain(failing);
  expect(await readSubmission(student, id)).toMatchObject({ status: "set-aside", score: undefined, fault: undefined });
  expect((await conditionsOf(student, course, "flag")).attemptsLeft).toBe(1);
  expect(await setAsideIn(instructor, course)).toEqual([id]);
  await retry(instructor, id);
  await drain();
  expect([await earned(student), (await conditionsOf(student, course, "flag")).attemptsLeft]).toEqual([100, 0]);

  await startRegrade(instructor, course, "flag");
  await drain(failing);
  const { regrade } = await regradeState(instructor, course, "flag");
  expect([regrade.faults, regrade.changes, (await conditionsOf(student, course, "flag")).attemptsLeft]).toEqual([
    [id],
    [],
    0,
  ]);
  await applyRegrade(instructor, course, regrade.id);
  expect([await earned(student), await db.job.count()]).toEqual([100, 0]);
});

test("before release, students who differ only in hidden results see the same, and so do staff previews", async () => {
  // The check for races is visible as written, and requires the hidden one.
  const problems = [flagWith('(check) => ({ ...check, hidden: check.id === "interleavings" })')];
  const { course, assignment, instructor, students, earned } = await sampleCourse({
    problems,
    students: 2,
    dueAt: "2025-07-01T20:00",
    latePenalty: "10",
    graceLimit: "2",
  });
  await db.course.update({ where: { id: course }, data: { graceDays: 2 } });
  const ids = [];
  for (const [index, student] of students.entries()) {
    await submit(student, course, "flag", `${RACY}// first`, true, new Date("2025-07-01T12:00Z"));
    ids.push(await submit(student, course, "flag", [RIGHT, RACY][index], true, new Date("2025-07-02T12:00Z")));
  }
  await drain();
  await addComment(instructor, ids[1], "", "Sample comment on the hidden check");
  await markStudent(instructor, course, students[1].member, "flag", { revision: 0, override: "12", reason: "Sample" });
  const seenBy = async (student, id) => [
    await ownStanding(student, course),
    await readSubmission(student, id),
    await feedbackOn(student, id),
    await historyOf(student, course, "flag"),
  ];
  const masked = (view) =>
    JSON.stringify(view, (key, value) =>
      ["source", "author", "coverage", "own"].includes(key) ? undefined : value,
    ).replace(/"c[a-z\d]{24}"/g, '"id"');
  const [passing, failing] = await Promise.all(students.map((student, index) => seenBy(student, ids[index])));
  expect(masked(passing)).toBe(masked(failing));
  expect(masked(passing)).not.toMatch(/interleaving|races/);
  expect(passing[0]).toMatchObject({ earned: 10, graceLeft: 2 });
  const preview = [
    (await memberStanding(instructor, course, students[1].member, true)).standing,
    await readSubmission(instructor, ids[1], true),
    await feedbackOn(instructor, ids[1], true),
  ];
  expect(masked(preview)).toBe(masked(failing.slice(0, 3)));
  await expect(exportGradebook(students[0], course, "plain")).rejects.toMatchObject({ status: 404 });

  await release(instructor, course, assignment, "answers", true);
  expect([
    await earned(students[0]),
    await earned(students[1]),
    (await ownStanding(students[0], course)).graceLeft,
  ]).toEqual([100, 12, 1]);
});
