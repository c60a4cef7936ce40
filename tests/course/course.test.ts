import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterAll, expect, test, vi } from "vitest";
import { setUpSite, setupLink } from "../../course/accounts/links";
import { release } from "../../course/assignments/change";
import { joinCourse, rosterOf, setRole } from "../../course/courses";
import { saveDraft } from "../../course/drafts";
import { databaseIn, openSite } from "../../course/open-site";
import { Queue } from "../../course/submissions/queue";
import { allSubmissions, readSubmission } from "../../course/submissions/read";
import { retry, submit } from "../../course/submissions/submit";
import { stockBank } from "../../course/versions";
import { Grader } from "../../graders/grader";
import { edited, grader, problems, ring } from "../grading";

const data = mkdtempSync(join(tmpdir(), "racecourse-"));
const { db } = openSite(data, "http://127.0.0.1");
afterAll(() => db.$disconnect().then(() => rmSync(data, { recursive: true })));

const { id: slug, files } = problems["spsc-queue"];
const hiding = edited(
  edited(files["problem.ts"], "checks: standardChecks(", "checks: hide(standardChecks("),
  "  }),\n  audit",
  "})),\naudit",
);
const hide = 'function hide(checks) { return checks.map((check) => ({ ...check, hidden: check.id === "stress" })); }';
const problem = { id: slug, files: { ...files, "problem.ts": hiding + hide } };
await stockBank([problem], (fresh) => grader.describeBundled(fresh));
const person = (name) => ({ name, email: `${name}@example.edu`, password: "sample password" });
await setUpSite((await setupLink()).split("/").at(-1), person("instructor"), "Sample course", true);
const course = await db.course.findFirst();
await joinCourse(course.code, person("student"));
const [instructor, student] = await db.user.findMany({ orderBy: { name: "asc" } });

const reaches = (id, status) =>
  vi.waitFor(async () => expect((await readSubmission(student, id)).status).toBe(status), 90_000);

test("a grader's fault is retried, set aside with no score, and graded when staff ask", async () => {
  const [id, twin] = await Promise.all([1, 2].map(() => submit(student, course.id, slug, ring, true)));
  expect(twin).toBe(id);
  const dead = new Grader();
  await dead.close();
  const failing = new Queue(dead, 1);
  await reaches(id, "set-aside");
  await failing.stop();
  expect(await readSubmission(student, id)).toMatchObject({ score: undefined, fault: undefined });
  expect((await db.job.findFirst()).faults).toBe(4);

  await expect(retry(student, id)).rejects.toMatchObject({ status: 404 });
  await retry(instructor, id);
  const working = new Queue(new Grader(), 2);
  await reaches(id, "graded");
  await working.stop();
  expect([await db.report.count(), await db.job.count()]).toEqual([1, 0]);

  const seen = await readSubmission(student, id);
  expect(seen).toMatchObject({ score: 85, maxScore: 85 });
  expect(JSON.stringify(seen)).not.toContain("stress");
  expect(await readSubmission(instructor, id)).toMatchObject({ score: 100, maxScore: 100 });
  await release(instructor, course.id, (await db.assignment.findFirst()).id, "answers", true);
  expect(await readSubmission(student, id)).toMatchObject({ score: 100, maxScore: 100 });
});

test("a stale tab cannot overwrite a draft", async () => {
  await saveDraft(student, course.id, slug, { source: "first", revision: 0 });
  expect(await saveDraft(student, course.id, slug, { source: "stale", revision: 0 })).toEqual({
    source: "first",
    revision: 1,
  });
});

test("instructors promote and remove, work stays, and the last instructor stays too", async () => {
  await expect(setRole(student, course.id, student.id, "ta")).rejects.toMatchObject({ status: 404 });
  await expect(setRole(instructor, course.id, instructor.id, "ta")).rejects.toThrow("needs an instructor");
  await setRole(instructor, course.id, student.id, "ta");
  expect((await rosterOf(instructor, course.id)).memberships.map(({ role }) => role)).toEqual(["instructor", "ta"]);
  await setRole(instructor, course.id, student.id, undefined);
  await expect(submit(student, course.id, slug, ring, true)).rejects.toMatchObject({ status: 404 });
  expect(await allSubmissions(instructor, course.id, "", 0)).toHaveLength(1);
});

test("a plain write does not join another request's transaction", async () => {
  const outside = [];
  const transaction = db.$transaction(async (tx) => {
    await tx.course.create({ data: { title: "undone" } });
    outside.push(db.course.create({ data: { title: "kept" } }).then(() => {}));
    await new Promise((resolve) => setTimeout(resolve, 50));
    throw new Error("roll back");
  });
  await expect(transaction).rejects.toThrow("roll back");
  await Promise.all(outside);
  expect((await db.course.findMany()).map(({ title }) => title).sort()).toEqual(["Sample course", "kept"]);
});

test("a transaction holds the write lock from its start", async () => {
  const other = new Database(databaseIn(data), { timeout: 0 });
  await db.$transaction(async () => expect(() => other.exec("BEGIN IMMEDIATE")).toThrow("locked"));
  other.close();
});

test("the migrations build the schema", () => {
  const shape = (database) =>
    ["table_info", "foreign_key_list", "index_info"].map((pragma) =>
      database
        .prepare(
          `SELECT m.name AS owner, p.* FROM sqlite_master m, pragma_${pragma}(m.name) p WHERE m.name NOT LIKE '%_prisma_%'`,
        )
        .all()
        .map(({ cid, id, ...rest }) => JSON.stringify(rest))
        .sort(),
    );
  const fresh = new Database(":memory:").exec(String(execFileSync(process.execPath, ["prisma/schema-sql.mjs"])));
  expect(shape(new Database(databaseIn(data)))).toEqual(shape(fresh));
});
