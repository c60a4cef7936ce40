import { expect, onTestFinished, test, vi } from "vitest";
import { debugTargetOf, exploreSubmission, replaySubmission } from "../../course/debugging/debugger";
import { benchmarkOf, prepareMeasurement } from "../../course/debugging/measurements";
import { nextPuzzle } from "../../course/debugging/next-puzzle";
import { handIn } from "../../course/sittings/hand-in";
import { questionPage } from "../../course/sittings/question-page";
import { saveDraft } from "../../course/submissions/drafts";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { referenceOf } from "../../graders/problem/files";
import { slowTest } from "../exhaustive";
import { problems, questions, sandboxes } from "../grading";
import { db, drain, openTestSite, sampleCourse } from "./site";

await openTestSite();

const {
  course,
  instructor,
  students: [student],
  ta,
} = await sampleCourse({ problems: [problems.counter] });
const [right] = Object.entries(problems.counter.files)
  .filter(([path]) => path.startsWith("solutions/"))
  .map(([, source]) => source);
const id = await submit(student, course, "counter", right, true);
const wrong = await submit(student, course, "counter", problems.counter.files["starter.ts"], true);
await drain();
const [size] = (await benchmarkOf(student, id)).sizes;

const turnsIn = (turns) => turns.map(({ is }) => is).filter((is, index, all) => is !== all[index - 1]);

test("a measurement gives way to a submission, starts again after it, and keeps its place in the line", async () => {
  const runner = vi.spyOn(sandboxes.runners, "withAbortableRunner");
  onTestFinished(() => runner.mockRestore());
  const [first, second, cancelled] = [[], [], new AbortController()];
  const measure = await prepareMeasurement(student, id, size);
  const measuring = measure({ onTurn: (turn) => first.push(turn) });
  const waiting = expect(measure({ onTurn: (turn) => second.push(turn), signal: cancelled.signal })).rejects.toThrow(
    "cancelled",
  );
  await vi.waitFor(() => expect(runner).toHaveBeenCalled(), { timeout: 20_000, interval: 5 });
  await submit(student, course, "counter", `${right}// later`, true);
  await vi.waitFor(() => expect(turnsIn(first)).toEqual(["running", "after-grading"]), 20_000);
  expect([runner.mock.calls.length, await db.measurement.count(), second[0]]).toEqual([
    1,
    0,
    { is: "behind", ahead: 1 },
  ]);
  cancelled.abort();
  await waiting;
  // Real threads are measured in the next test.
  runner.mockResolvedValueOnce({ cores: 2, runs: 5, series: [] });
  await drain();
  await measuring;
  expect([turnsIn(first), turnsIn(second)]).toEqual([["running", "after-grading", "running"], ["behind"]]);
  expect((await db.measurement.deleteMany()).count).toBe(1);
});

slowTest.for(["two-lock-one-enqueuer", "lock-free-one-dequeuer"])("%s is measured beside its starter", async (slug) => {
  const { course: other, students } = await sampleCourse({ problems: [problems[slug]] });
  const own = await submit(students[0], other, slug, referenceOf(problems[slug]), true);
  await drain();
  await (await prepareMeasurement(students[0], own, 4095))();
  const [{ series }] = (await benchmarkOf(students[0], own)).measured;
  expect(series.map((rates) => rates.map(({ threads, most }) => most > 0 && threads))).toEqual(
    Array(3).fill([2, 4, 8]),
  );
});

test("the next puzzle is one that is open and unsolved", async () => {
  const folders = Object.values(questions).filter(({ files }) => /^kind: puzzle/m.test(files["question.yaml"]));
  const { course: other, students } = await sampleCourse({ problems: folders.slice(0, 3) });
  const rows = await db.courseProblem.findMany({ where: { courseId: other }, orderBy: { position: "asc" } });
  const after = async ({ slug }) => (await nextPuzzle(students[0], other, slug))?.slug;
  expect([await after(rows[0]), await after(rows[2])]).toEqual([rows[1].slug, rows[0].slug]);
  const { id: problemId, versionId } = rows[1];
  await db.submission.create({
    data: { userId: students[0].id, problemId, versionId, scored: true, source: "[]", share: 1, shown: 0 },
  });
  expect(await after(rows[0])).toBe(rows[2].slug);
  await db.assignment.updateMany({ where: { courseId: other }, data: { released: false } });
  expect(await after(rows[0])).toBeUndefined();
});

test("wrong code is not measured", async () => {
  await expect(prepareMeasurement(student, wrong, size)).rejects.toThrow("passes its checks");
});

test.for([
  ["increment | jump", "0", "jump"],
  ["increment", "zero", "schedule"],
])("the scenario %s with the schedule %s is refused with its cause", async ([scenario, schedule, cause]) => {
  await expect(replaySubmission(student, id, { scenario, size: 1, schedule })).rejects.toThrow(cause);
});

test("before anything is typed, the draft is the starter, and it is still only its author's", async () => {
  const starter = problems.counter.files["starter.ts"];
  expect(await debugTargetOf(student, id, true)).toMatchObject({ source: starter, revision: 0 });
  await expect(debugTargetOf(instructor, id, true)).rejects.toMatchObject({ status: 404 });
});

test("a draft that has changed is not mixed with the one on the page", async () => {
  await saveDraft(student, course, "counter", { source: right, revision: 0 });
  const replay = (draft) => replaySubmission(student, id, { scenario: "read", size: 1, schedule: "0", draft });
  expect((await replay(1)).dropped).toBe(0);
  await expect(replay(0)).rejects.toThrow("draft has changed");
});

test("staff see no measurement from an anonymous assignment beside a named one", async () => {
  const { problemId, versionId } = await db.submission.findUnique({ where: { id } });
  const assignment = await db.assignment.create({
    data: { courseId: course, title: "Sample", position: 9, anonymous: true },
  });
  const hidden = await db.courseProblem.create({
    data: { courseId: course, slug: "other", versionId, assignmentId: assignment.id },
  });
  await db.submission.update({ where: { id: wrong }, data: { problemId: hidden.id } });
  await db.measurement.createMany({ data: [id, wrong].map((submissionId) => ({ submissionId, size, json: "{}" })) });
  const seen = async (user) => (await benchmarkOf(user, id)).measured.map(({ submissionId }) => submissionId).sort();
  expect([await seen(ta), await seen(student)]).toEqual([[id], [id, wrong].sort()]);
  await db.submission.update({ where: { id: wrong }, data: { problemId } });
});

test("a scenario that breaks the contract is no failure of the code", async () => {
  const {
    course: other,
    students: [author],
  } = await sampleCourse({ problems: [problems.transfer] });
  const own = await submit(author, other, "transfer", problems.transfer.files["starter.ts"], true);
  await drain();
  const explore = (scenario) => exploreSubmission(author, own, { scenario, size: 3 });
  await expect(explore("transfer | transfer")).rejects.toThrow("breaks the problem's contract");
  expect((await explore("transfer(0, 1, 1) | transfer(1, 0, 1)")).finding.kind).toBe("deadlock");
});

test("a puzzle is graded as it was asked, even if the bank would now ask another", async () => {
  const {
    course: other,
    students: [player],
    earned,
  } = await sampleCourse({ problems: [questions["break-a-counter"]] });
  const { sitting } = await questionPage(player, other, "break-a-counter");
  const where = { sittingId: sitting.id };
  const asked = {
    ...JSON.parse((await db.item.findFirst({ where })).question),
    scenario: "| increment | increment ; read",
  };
  await db.item.updateMany({ where, data: { question: JSON.stringify(asked), answer: '["1 2 2 1 0"]' } });
  await handIn(player, sitting.id);
  await drain();
  expect(await earned(player)).toBe(1);
});

test("a finding opens however long it is, and a user's own scenario of that length does not", async () => {
  const wraps = right.replace("Atomics.load(this.count, 0)", "$& & 255");
  const long = await submit(student, course, "counter", wraps, true);
  await drain();
  const { scenario, schedule } = (await readSubmission(student, long)).checks.find((check) => check.finding).finding;
  const request = { scenario: scenario.text, size: scenario.size, schedule };
  expect((await replaySubmission(student, long, request)).frames.at(-1).failure.kind).toBe("wrong-result");
  await expect(replaySubmission(student, id, request)).rejects.toThrow("at most 40 calls");
  await expect(exploreSubmission(student, long, request)).rejects.toThrow("at most 40 calls");
});
