import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Dispatcher } from "../../course/queue/dispatcher";
import { gradeReusing } from "../../course/queue/reuse";
import { startRegrade } from "../../course/review/regrade";
import { setIdentity, siteRelease, siteUrl } from "../../course/runtime/identity";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { gradeSubmission } from "../../graders/services/grade";
import { sandboxes } from "../grading";
import { db, drain, flagWith, openTestSite, poolOf, RACY, RIGHT, sampleCourse } from "./site";

await openTestSite();

const ALL = ["compile", "in-turns", "interleavings", "races"];
const gradeReally = (request) => gradeSubmission(sandboxes, request);

/** Grades what waits, and gives the ids of the results that the graders were told of. */
async function reusedInDraining() {
  const reused = [];
  await drain((request) => reused.push((request.known ?? []).map(({ id }) => id)) && gradeReally(request), 1);
  return reused;
}

/** Sends a source, and gives its id and the ids of the results that were reused for it. */
async function send(student, course, source, scored = true) {
  const id = await submit(student, course, "flag", source, scored);
  return { id, reused: (await reusedInDraining()).flat() };
}

/** Changes the timing that is stored with a submission's report. */
async function retime(submissionId, change) {
  const { id, json } = await db.report.findFirst({ where: { submissionId } });
  const report = JSON.parse(json);
  await db.report.update({
    where: { id },
    data: { json: JSON.stringify({ ...report, timing: { ...report.timing, ...change } }) },
  });
}

test("Submit after Run reuses the visible results, and still judges the hidden check", async () => {
  const problem = flagWith('(check) => ({ ...check, hidden: check.id === "races" })');
  const { course, instructor, students } = await sampleCourse({ problems: [problem] });
  expect((await send(students[0], course, RIGHT, false)).reused).toEqual([]);
  const { id, reused } = await send(students[0], course, RIGHT);
  expect(reused).toEqual(ALL.slice(0, 3));
  expect((await readSubmission(instructor, id)).checks).toEqual((await gradeReally({ problem, source: RIGHT })).checks);
});

test("results are reused only for the same source, version, course and release, and never by a regrade", async () => {
  const { course, instructor, students } = await sampleCourse({ students: 5 });
  const [a, b, c, d, e] = students;
  await send(a, course, RACY);
  expect((await send(b, course, RACY)).reused).toEqual(ALL);
  expect((await send(b, course, `${RACY} `)).reused).toEqual([]);

  const elsewhere = await sampleCourse();
  await db.membership.create({ data: { courseId: elsewhere.course, userId: a.id, role: "student", name: a.name } });
  expect((await send(a, elsewhere.course, RACY)).reused).toEqual([]);

  const identity = { url: siteUrl(), release: siteRelease() };
  onTestFinished(() => setIdentity(identity));
  setIdentity({ ...identity, release: "the next" });
  expect((await send(a, course, RACY, false)).reused).toEqual([]);
  expect((await send(c, course, RACY)).reused).toEqual(ALL);

  const other = await sampleCourse({ problems: [flagWith("(check) => ({ ...check })")] });
  const { versionId } = await db.courseProblem.findFirst({ where: { courseId: other.course } });
  await db.courseProblem.updateMany({ where: { courseId: course }, data: { versionId } });
  expect((await send(c, course, RACY, false)).reused).toEqual([]);
  expect((await send(d, course, RACY)).reused).toEqual(ALL);

  await startRegrade(instructor, course, "flag");
  expect(await reusedInDraining()).toEqual([[], [], [], [], []]);
  expect((await send(e, course, `${RACY} `)).reused).toEqual([]);
});

test("old results are reused by their own student, and by nobody else", async () => {
  const { course, students } = await sampleCourse({ students: 2 });
  await retime((await send(students[0], course, RACY, false)).id, { at: Date.now() - 3_600_000 });
  expect((await send(students[0], course, RACY)).reused).toEqual(ALL);
  expect((await send(students[1], course, RACY)).reused).toEqual([]);
});

test("another student's results are held back, in a lane, and a student's own are not", async () => {
  const { course, students } = await sampleCourse({ students: 3 });
  const [first, second, third] = students;
  const { id: original } = await send(first, course, RACY, false);
  await retime(original, { milliseconds: { compile: 0, "in-turns": 0, interleavings: 3_600_000, races: 0 } });
  const held = await submit(second, course, "flag", RACY, true);
  const behind = await submit(third, course, "flag", RIGHT, true);
  const queue = new Dispatcher(await poolOf(gradeReally, 1));
  await vi.waitFor(async () => expect((await readSubmission(second, held)).checks).toHaveLength(2), 40_000);
  expect((await readSubmission(second, held)).status).toBe("grading");
  expect((await readSubmission(third, behind)).status).toBe("queued");

  await queue.stop();
  expect(await db.job.findUnique({ where: { submissionId: held } })).toMatchObject({ startedAt: null, faults: 0 });
  await db.job.deleteMany();
  expect((await send(first, course, RACY)).reused).toEqual(ALL);
});

test("a reused result keeps the time that it first took, and a slow grading leaves nothing to reuse", async () => {
  const request = { problem: flagWith(), source: RACY };
  const report = await gradeReally(request);
  // This pool reports no progress, as when a worker's report overtakes it.
  const pool = { grade: () => sleep(0, report) };
  const after = (races) => {
    const timing = { release: siteRelease(), at: 7, milliseconds: { races } };
    return gradeReusing(pool, request, { report: { ...report, timing }, isOwn: true }, new AbortController().signal);
  };
  expect((await after(4000)).timing).toMatchObject({ at: 7, milliseconds: { races: 4000 } });
  expect(await after(16_000)).toEqual(report);
});
