import { expect, onTestFinished, test, vi } from "vitest";
import { statusOf } from "../../course/operations/status";
import { Dispatcher } from "../../course/queue/dispatcher";
import { take } from "../../course/queue/fairness";
import { claim, complete, JOB_FIELDS } from "../../course/queue/leases";
import { discardRegrade, startRegrade } from "../../course/review/regrade";
import { saveDraft } from "../../course/submissions/drafts";
import { editorState } from "../../course/submissions/editor-state";
import { allSubmissions } from "../../course/submissions/lists";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { faultReport } from "../../graders/report/fault";
import { gradeSubmission } from "../../graders/services/grade";
import { sandboxes } from "../grading";
import { db, drain, flagWith, openTestSite, poolOf, RACY, sampleCourse } from "./site";

await openTestSite();

// These are about the order of gradings, so one real report serves for all.
const report = await gradeSubmission(sandboxes, { problem: flagWith(), source: RACY });
const soon = (check) => vi.waitFor(check, { timeout: 40_000 });

/** A queue whose gradings end only when they are told to. `begun` lists their sources. */
async function heldQueue(concurrency) {
  const [begun, ends] = [[], new Map()];
  const grade = ({ source }) =>
    new Promise((resolve) => {
      begun.push(source);
      ends.set(source, () => resolve(report));
    });
  const queue = new Dispatcher(await poolOf(grade, concurrency));
  onTestFinished(() => queue.stop());
  return { begun, end: (source) => soon(() => ends.get(source)()) };
}

async function sendAll(course, ...sent) {
  const ids = {};
  for (const [student, source] of sent) ids[source] = await submit(student, course, "flag", source, true);
  return ids;
}

test("students take turns, in the order that their places say, and a regrade goes last", async () => {
  const { course, instructor, students } = await sampleCourse({ students: 4 });
  const [a, b, c, d] = students;
  await sendAll(course, [d, "old 1"], [d, "old 2"]);
  await drain(async () => report);
  await startRegrade(instructor, course, "flag");
  const ids = await sendAll(course, [a, "a1"], [a, "a2"], [a, "a3"], [b, "b1"], [b, "b2"], [c, "c1"]);
  const expected = ["a1", "b1", "c1", "a2", "b2", "a3"];
  const places = () =>
    Promise.all(expected.map(async (source) => (await readSubmission(instructor, ids[source])).place));
  await soon(async () => expect(await places()).toEqual([1, 2, 3, 4, 5, 6]));
  expect((await statusOf()).jobs).toEqual({ waiting: 6, regrades: 2, grading: 0, setAside: 0 });
  const order = [];
  await drain(async ({ source }) => order.push(source) && report, 1);
  expect([order.slice(0, 6), order.slice(6).sort()]).toEqual([expected, ["old 1", "old 2"]]);
  expect(await places()).toEqual(expected.map(() => undefined));
});

test("one student's flood takes one grading slot, and is not starved by later arrivals", async () => {
  const { course, students } = await sampleCourse({ students: 4 });
  const [a, b, c, d] = students;
  const ids = await sendAll(course, [a, "a1"], [a, "a2"], [b, "b1"]);
  const { begun, end } = await heldQueue(2);
  await soon(() => expect(begun.toSorted()).toEqual(["a1", "b1"]));
  expect((await readSubmission(a, ids.a1)).status).toBe("grading");
  await sendAll(course, [c, "c1"]);
  await end("a1");
  await soon(() => expect(begun).toHaveLength(3));
  await sendAll(course, [d, "d1"]);
  await end("b1");
  await soon(() => expect(begun).toHaveLength(4));
  for (const source of ["c1", "a2", "d1"]) await end(source);
  expect(begun.slice(2)).toEqual(["c1", "a2", "d1"]);
  await soon(async () => expect(await db.job.count()).toBe(0));
});

test("three queues on one database grade each submission once", async () => {
  const { course, students } = await sampleCourse({ students: 8 });
  const sending = students.flatMap((student) =>
    [1, 2, 3].map((n) => submit(student, course, "flag", `${student.id} ${n}`, true)),
  );
  const ids = await Promise.all(sending);
  const graded = [];
  const grade = async ({ source }) => graded.push(source) && report;
  const queues = [];
  for (const concurrency of [1, 2, 3]) queues.push(new Dispatcher(await poolOf(grade, concurrency)));
  await soon(async () => expect(await db.job.count()).toBe(0));
  await Promise.all(queues.map((queue) => queue.stop()));
  expect([graded.length, new Set(graded).size]).toEqual([24, 24]);
  expect(await db.report.count({ where: { submissionId: { in: ids } } })).toBe(24);
});

/** As if a process had taken the job and died, for the `faults`th time. */
async function abandon(submissionId, faults) {
  const job = await claim(await db.job.findUnique({ where: { submissionId }, select: JOB_FIELDS }));
  await db.job.update({ where: { submissionId }, data: { availableAt: new Date(0), faults: faults - 1 } });
  return job;
}

test("an abandoned job comes back, its old holder can store nothing, and the fourth time it is set aside", async () => {
  const { course, instructor, students } = await sampleCourse({ students: 3 });
  const ids = await sendAll(course, ...["one", "two", "deadly"].map((source, index) => [students[index], source]));
  const stale = [await abandon(ids.one, 1), await abandon(ids.two, 1)];
  await abandon(ids.deadly, 4);
  const { begun, end } = await heldQueue(2);
  await soon(() => expect(begun).toHaveLength(1));
  const [first, second] = begun[0] === "one" ? ["one", "two"] : ["two", "one"];
  await complete(stale[Number(first === "two")], "stale", report, 1);
  expect(await db.report.count({ where: { submissionId: ids[first] } })).toBe(0);
  // A later submission gets the free slot, and the other suspect does not.
  await sendAll(course, [students[2], "later"]);
  for (const source of ["later", first, second]) await end(source);
  expect(begun).toEqual([first, "later", second]);
  await soon(async () => expect(await db.job.count()).toBe(1));
  expect(await readSubmission(instructor, ids.deadly)).toMatchObject({
    status: "set-aside",
    fault: "The process that was grading it stopped.",
  });
  expect((await statusOf()).warnings).toContainEqual(expect.stringContaining("given up on 1 submission"));
});

test("a grader whose own sandbox is broken stands back, and no submission is blamed", async () => {
  const { course, students } = await sampleCourse({ students: 3 });
  const ids = Object.values(await sendAll(course, ...students.map((student) => [student, student.id])));
  const pool = await poolOf(
    async () => faultReport("flag", "Sample fault"),
    3,
    async () => "Sample trouble",
  );
  const queue = new Dispatcher(pool);
  const where = { submissionId: { in: ids } };
  await soon(async () => {
    expect((await statusOf(pool)).warnings).toContainEqual(expect.stringContaining("Nothing is being graded"));
    expect(await db.job.count({ where: { ...where, startedAt: null, faults: 0 } })).toBe(3);
  });
  await queue.stop();
  await drain(async () => report);
  expect(await db.report.count({ where })).toBe(3);
});

test("of two suspects that are claimed at once, at most one is kept", async () => {
  const { course, students } = await sampleCourse({ students: 2 });
  const where = { submissionId: { in: Object.values(await sendAll(course, [students[0], "a"], [students[1], "b"])) } };
  await db.job.updateMany({ where, data: { faults: 1 } });
  const taken = await Promise.all((await db.job.findMany({ where, select: JOB_FIELDS })).map(take));
  expect(taken).toContain(undefined);
  await db.job.deleteMany({ where });
});

test("a regrade can be discarded while its reports are being stored", async () => {
  const { course, instructor, students } = await sampleCourse({ students: 4 });
  await sendAll(course, ...students.map((student) => [student, student.id]));
  await drain(async () => report);
  for (let round = 0; round < 5; round++) {
    await startRegrade(instructor, course, "flag");
    const jobs = await Promise.all(
      (await db.job.findMany({ where: { regradeId: { not: null } }, select: JOB_FIELDS })).map(claim),
    );
    await Promise.all([
      discardRegrade(instructor, course, jobs[0].regradeId),
      ...jobs.map((job) => complete(job, "sample", report, 1)),
    ]);
    expect(await db.report.count({ where: { versionId: "sample" } })).toBe(0);
  }
});

test("the sixth submission that waits and the thirty-first in a minute are refused, with the reason", async () => {
  const { course, students } = await sampleCourse();
  const send = (n, at) => submit(students[0], course, "flag", `// ${n}`, false, at);
  const now = new Date();
  const outcomes = await Promise.allSettled([1, 2, 3, 4, 5, 6, 7].map((n) => send(n, now)));
  const refusal = { status: 429, message: expect.stringContaining("5 submissions waiting") };
  expect(outcomes.flatMap(({ reason }) => reason ?? [])).toMatchObject([refusal, refusal]);
  for (let n = 10; n < 35; n++) await db.job.deleteMany().then(() => send(n, now));
  await expect(send(35, now)).rejects.toMatchObject({
    status: 429,
    message: expect.stringContaining("30 times in a minute"),
  });
  await send(35, new Date(now.getTime() + 60_000));
  await db.job.deleteMany();
});

test("any text is kept as it was typed, and a search finds it in either case", async () => {
  const { course, instructor, students } = await sampleCourse();
  const source = "a\0b \uFDD0 \uFDD00 \uFDD01\0 😀";
  await saveDraft(students[0], course, "flag", { source, revision: 0 });
  const id = await submit(students[0], course, "flag", source, true);
  expect([
    (await editorState(students[0], course, "flag")).draft.source,
    (await readSubmission(instructor, id)).source,
  ]).toEqual([source, source]);
  await db.membership.update({ where: { id: students[0].member }, data: { name: "Sample Back\\slash" } });
  const found = async (person) => (await allSubmissions(instructor, course, person, 0)).length;
  expect([await found("back\\SLASH"), await found("\\"), await found("\0x\\")]).toEqual([1, 1, 0]);
});

test("transactions that read and then write lose no update", async () => {
  const { course } = await sampleCourse();
  const where = { id: course };
  const raise = () =>
    db.$transaction(async (tx) =>
      tx.course.update({ where, data: { graceDays: (await tx.course.findUnique({ where })).graceDays + 1 } }),
    );
  await Promise.all(Array.from({ length: 40 }, raise));
  expect((await db.course.findUnique({ where })).graceDays).toBe(40);
});
