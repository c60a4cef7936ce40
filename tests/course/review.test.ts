import { expect, test } from "vitest";
import { pinNewest } from "../../course/assignments/contents";
import { extend } from "../../course/assignments/extensions";
import { readProblem } from "../../course/assignments/open-problem";
import { policyForm } from "../../course/assignments/policy-form";
import { exportGradebook } from "../../course/grades/export";
import { memberStanding, ownStanding } from "../../course/grades/standing";
import { statisticsOf } from "../../course/grades/statistics";
import { commentOnAll } from "../../course/review/comments";
import { gradeExamples, similarMutantsOf } from "../../course/review/examples";
import { feedbackOn } from "../../course/review/feedback";
import { failureGroups } from "../../course/review/groups";
import { markingOf } from "../../course/review/marking";
import { markSubmission } from "../../course/review/marks";
import { reviewProgress } from "../../course/review/progress";
import { applyRegrade, discardRegrade, regradeState, startRegrade } from "../../course/review/regrade";
import { neighboursOf, reviewQueue } from "../../course/review/review-queue";
import { addRubricItem, changeRubricItem } from "../../course/review/rubric";
import { addMessage, requestsIn, threadOn } from "../../course/review/threads";
import { allSubmissions } from "../../course/submissions/lists";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { db, drain, flagWith, logOf, openTestSite, RACY, RIGHT, sampleCourse, stock, WRONG } from "./site";

await openTestSite();

async function submitted(sources, options = {}) {
  const sample = await sampleCourse({ students: sources.length, ...options });
  const ids = await Promise.all(
    sources.map((source, index) => submit(sample.students[index], sample.course, "flag", source, true)),
  );
  await drain();
  await addRubricItem(sample.ta, sample.course, "flag", { text: "Sample item", points: "-2" });
  const [item] = (await markingOf(sample.ta, ids[0])).rubric;
  return { ...sample, ids, item: item.id, scores: () => Promise.all(sample.students.map(sample.earned)) };
}
const marks = (fields) => ({ revision: 0, itemIds: [], override: "", reason: "", ...fields });

test("a rubric item changes in every use, and an override needs its reason", async () => {
  const { course, ta, ids, item, scores } = await submitted([RIGHT, RACY]);
  for (const id of ids) await markSubmission(ta, id, marks({ itemIds: [item] }));
  expect(await scores()).toEqual([98, 8]);
  await changeRubricItem(ta, course, item, 0, { text: "Sample item", points: "−3,5" });
  expect(await scores()).toEqual([96.5, 6.5]);
  await expect(changeRubricItem(ta, course, item, 0)).rejects.toMatchObject({ status: 409 });
  await expect(markSubmission(ta, ids[1], marks({ revision: 1, override: "50" }))).rejects.toThrow(
    "reason for an override",
  );
  await markSubmission(ta, ids[1], marks({ revision: 1, override: "50", reason: "Sample reason" }));
  await changeRubricItem(ta, course, item, 1);
  expect(await scores()).toEqual([100, 50]);
  expect(await logOf(course)).toMatch(
    /applied "Sample item" \(−2\)[\s\S]*to "Sample item" \(−3.5\), for 2 students[\s\S]*override from none to 50, because: Sample reason[\s\S]*deleted the rubric item/,
  );
});

test("of two TAs who save at once, the second is told", async () => {
  const { ta, instructor, ids, scores } = await submitted([RIGHT]);
  const saves = await Promise.allSettled(
    [ta, instructor].map((user, index) =>
      markSubmission(user, ids[0], marks({ override: `${index + 1}`, reason: "Sample" })),
    ),
  );
  const first = saves.findIndex(({ reason }) => !reason);
  expect([saves[1 - first].reason.message, await scores()]).toEqual([
    expect.stringContaining(`${[ta, instructor][first].name} changed these marks`),
    [first + 1],
  ]);
});

test("the queue filters, steps past what was just reviewed, and notices a resubmission", async () => {
  const { course, ta, students, ids } = await submitted([RACY, RIGHT, RACY]);
  const listed = async (filter) => (await reviewQueue(ta, course, "flag", filter)).rows.map(({ id }) => id);
  await markSubmission(ta, ids[0], marks());
  expect(await listed({ status: "unreviewed", failure: "wrong-result" })).toEqual([ids[2]]);
  expect([await listed({ failure: "none" }), await listed({ person: "STUDENT2" })]).toEqual([[ids[1]], [ids[2]]]);
  expect(await neighboursOf(ta, ids[0], { status: "unreviewed" })).toEqual({ next: ids[1] });
  expect(await reviewProgress(ta, course)).toEqual({ flag: { submitted: 3, reviewed: 1 } });
  const again = await submit(students[0], course, "flag", RIGHT, true);
  await drain();
  expect((await reviewQueue(ta, course, "flag", {})).rows[0]).toMatchObject({ id: again, review: "outdated" });
  expect((await markingOf(ta, again)).difference).toContain("+    return Atomics.exchange(this.taken, 0, 1) === 0;");
});

test("failures are grouped, likened to a mutant, commented on at once, and counted", async () => {
  const { course, assignment, ta, students, ids } = await submitted([
    RACY,
    WRONG,
    RACY.replaceAll("taken", "renamed"),
    RIGHT,
  ]);
  // The mutants wait for a student's run, and reading about them grades none.
  await submit(students[0], course, "flag", RACY, false);
  await gradeExamples();
  await drain();
  expect(await similarMutantsOf(ta, course, "flag")).toEqual({
    names: {},
    pending: expect.toSatisfy((count) => count > 1),
  });
  await gradeExamples();
  const [{ groups, passing }, { names, pending }] = [
    await failureGroups(ta, course, "flag"),
    await similarMutantsOf(ta, course, "flag"),
  ];
  expect([passing, ...groups.map(({ failure, members }) => [members.length, names[failure.key]])]).toEqual([
    1,
    [2, ["looks then writes"]],
    [1, ["the starter"]],
  ]);
  expect(pending).toBe(0);
  const comment = () =>
    commentOnAll(
      ta,
      course,
      groups[0].members.map(({ id }) => id),
      "Sample comment",
    );
  expect([await comment(), await comment()]).toEqual([2, 0]);
  expect(
    await Promise.all(ids.map(async (id, index) => (await feedbackOn(students[index], id)).comments.length)),
  ).toEqual([1, 0, 1, 0]);
  const { scores, problems } = await statisticsOf(ta, course, assignment, {});
  expect(scores).toMatchObject({ mean: 30, median: 10, bands: [1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 1] });
  expect(problems[0].checks.map(({ passed }) => passed)).toEqual([4, 3, 1, 1]);
});

test("hidden names appear nowhere that staff see the work", async () => {
  const {
    course,
    ta,
    students: [student],
    ids: [id],
  } = await submitted([RACY], { anonymous: "on" });
  await addMessage(student, id, { kind: "regrade", text: "Sample request" });
  const views = [
    reviewQueue(ta, course, "flag", {}),
    failureGroups(ta, course, "flag"),
    readSubmission(ta, id),
    allSubmissions(ta, course, "", 0),
    threadOn(ta, id),
    requestsIn(ta, course),
  ];
  for (const view of await Promise.all(views)) {
    expect(JSON.stringify(view)).toMatch(/Student [\dA-F]{6}/);
    expect(JSON.stringify(view)).not.toContain("student0");
  }
  expect([
    await allSubmissions(ta, course, "student0", 0),
    (await reviewQueue(ta, course, "flag", { person: "student0" })).rows,
  ]).toEqual([[], []]);
  expect(JSON.stringify(await memberStanding(ta, course, student.member, false))).not.toContain(id);
});

test("a request is answered, resolved and reopened, and only its author and staff see it", async () => {
  const {
    course,
    ta,
    students: [student, other],
    ids: [id],
  } = await submitted([RACY, RACY]);
  const states = [];
  for (const [user, form] of [
    [student, { kind: "fault" }],
    [ta, {}],
    [ta, { resolved: "on" }],
    [student, { resolved: "on" }],
  ]) {
    await addMessage(user, id, { text: "Sample message", ...form });
    states.push((await requestsIn(student, course))[0].state);
  }
  expect([states, await requestsIn(other, course)]).toEqual([["waiting", "answered", "resolved", "waiting"], []]);
});

test("a regrade previews every change, alters nothing until applied, and keeps manual marks", async () => {
  const { course, instructor, students, ids, item, scores } = await submitted([RACY, RACY, RACY, RIGHT]);
  await markSubmission(instructor, ids[1], marks({ itemIds: [item] }));
  await markSubmission(instructor, ids[2], marks({ override: "77", reason: "Sample" }));
  const waiting = await submit(students[3], course, "flag", RACY, true);
  await stock(flagWith("(check, index) => ({ ...check, points: [40, 35, 25][index] })"));
  await pinNewest(instructor, course, "flag");
  const preview = async () => {
    await startRegrade(instructor, course, "flag");
    await expect(
      applyRegrade(instructor, course, (await regradeState(instructor, course, "flag")).regrade.id),
    ).rejects.toThrow("still running");
    await drain();
    return (await regradeState(instructor, course, "flag")).regrade;
  };
  await discardRegrade(instructor, course, (await preview()).id);
  const { id, changes } = await preview();
  expect(changes.map(({ problem }) => [problem.before, problem.after])).toEqual([
    [10, 40],
    [8, 38],
    [77, 77],
  ]);
  expect([
    await scores(),
    (await readSubmission(students[0], ids[0])).score,
    (await readSubmission(students[3], waiting)).score,
  ]).toEqual([[10, 8, 77, 100], 10, 40]);
  await applyRegrade(instructor, course, id);
  expect([await scores(), (await readSubmission(students[0], ids[0])).score]).toEqual([[40, 38, 77, 100], 40]);
  expect([
    await db.report.count({ where: { submissionId: ids[0] } }),
    (await logOf(course)).match(/regraded from \d+ to \d+/g),
  ]).toEqual([2, ["regraded from 10 to 40", "regraded from 8 to 38"]]);
});

test("an extension opens an assignment early or keeps it open, and excused work exports as such", async () => {
  const {
    course,
    assignment,
    instructor,
    students: [early, other],
    save,
  } = await sampleCourse({ students: 2, opensAt: "2999-01-01T00:00" });
  const grant = (student, fields) =>
    extend(instructor, course, assignment, { target: `member:${student.member}`, ...fields });
  await grant(early, { opensAt: "2020-01-01T00:00", dueAt: "2999-06-01T00:00" });
  await expect(readProblem(other, course, "flag")).rejects.toMatchObject({ status: 404 });
  expect(await ownStanding(other, course)).toMatchObject({
    assignments: [],
    upcoming: [{ opens: "Tue 1 Jan 2999, 00:00 EST" }],
  });
  await save({ opensAt: "", closesAt: "2021-01-01T00:00" });
  await submit(early, course, "flag", RIGHT, true);
  await expect(submit(other, course, "flag", RIGHT, true)).rejects.toMatchObject({ status: 403 });
  await grant(other, { excused: "on" });
  await drain();
  const lastCells = async (layout) =>
    (await exportGradebook(instructor, course, layout))
      .trim()
      .split("\r\n")
      .slice(-2)
      .map((row) => row.split(",").at(-1));
  expect([await lastCells("canvas"), await lastCells("moodle")]).toEqual([
    ["100", "EX"],
    ["100", ""],
  ]);
  expect(await logOf(course)).toMatch(/due time from none to Sat 1 Jun 2999, 00:00 EDT[\s\S]*excused from no to yes/);
});

test("a form that was opened before a change of dates cannot undo it", async () => {
  const { course, assignment, instructor, save } = await sampleCourse({ dueAt: "2026-03-01T20:00" });
  const { stamp } = await policyForm(instructor, course, assignment);
  await save({ stamp, dueAt: "2026-03-06T20:00" });
  await expect(save({ stamp, dueAt: "2026-03-01T20:00" })).rejects.toMatchObject({ status: 409 });
  await expect(
    extend(instructor, course, assignment, { target: "section:A", dueAt: "2026-03-03T20:00" }),
  ).rejects.toThrow("cannot end before");
});
