import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { refusalIn } from "../../course/database/outage";
import { databaseIn } from "../../course/database/sqlite/folder";
import { sqliteStore } from "../../course/database/sqlite/store";
import { saveDraft } from "../../course/submissions/drafts";
import { editorState } from "../../course/submissions/editor-state";
import { data, db, openTestSite, sampleCourse } from "./site";

await openTestSite();

test("a stale tab cannot overwrite a draft", async () => {
  const {
    course,
    students: [student],
  } = await sampleCourse();
  await saveDraft(student, course, "flag", { source: "first", revision: 0 });
  expect(await saveDraft(student, course, "flag", { source: "stale", revision: 0 })).toEqual({
    source: "first",
    revision: 1,
  });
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
  expect((await db.course.findMany({ where: { code: null } })).map(({ title }) => title)).toEqual(["kept"]);
});

test("a transaction holds the write lock from its start", async () => {
  const other = new Database(databaseIn(data), { timeout: 0 });
  await db.$transaction(async () => expect(() => other.exec("BEGIN IMMEDIATE")).toThrow("locked"));
  other.close();
});

test("a transaction that another process locks out waits while reads go on, and fails if that lasts", async () => {
  const other = new Database(databaseIn(data)).exec("BEGIN IMMEDIATE");
  const count = () => db.$transaction((tx) => tx.course.count()).catch(refusalIn);
  const refused = Promise.all([count(), db.throttle.deleteMany().catch(refusalIn)]);
  expect(await Promise.race([refused, sleep(100).then(() => db.course.count())])).toBe(2);
  for (const { message } of await refused) expect(message).toContain("database is busy");
  expect((await Promise.all([count(), sleep(100).then(() => other.close())]))[0]).toBe(2);
});

test("a full disk is named, and the stored draft stays", async () => {
  const {
    course,
    students: [student],
  } = await sampleCourse();
  await saveDraft(student, course, "flag", { source: "first", revision: 0 });
  await db.$executeRawUnsafe("VACUUM");
  await db.$queryRawUnsafe("PRAGMA max_page_count = 1");
  const save = () => saveDraft(student, course, "flag", { source: "/".repeat(60_000), revision: 1 });
  expect(await save().catch(refusalIn)).toMatchObject({
    status: 503,
    message: expect.stringContaining("disk is full"),
  });
  expect((await editorState(student, course, "flag")).draft.source).toBe("first");
  await db.$queryRawUnsafe("PRAGMA max_page_count = 1000000");
  expect((await save()).revision).toBe(2);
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

test("a database of the first schema keeps its problems open, its people and their scores", async () => {
  mkdirSync(join(data, "old"));
  const file = join(data, "old/racecourse.db");
  const [first] = readdirSync("prisma/migrations").sort();
  const report = { maxScore: 80, checks: [{ points: 20 }, { points: 40, hidden: true }] };
  const old = new Database(file).exec(`${readFileSync(`prisma/migrations/${first}/migration.sql`, "utf8")}
    CREATE TABLE _prisma_migrations (id, checksum, migration_name, finished_at);
    INSERT INTO _prisma_migrations (migration_name) VALUES ('${first}');
    INSERT INTO Course (id, title) VALUES ('c', 'Sample course');
    INSERT INTO User (id, name, email, updatedAt) VALUES ('u', 'Stays', 'a@example.edu', 0), ('r', 'Removed', 'b@example.edu', 0);
    INSERT INTO Membership VALUES ('c', 'u', 'ta');
    INSERT INTO ProblemVersion (id, slug, files, info) VALUES ('v', 'flag', '{}', '{}');
    INSERT INTO CourseProblem (id, courseId, slug, versionId) VALUES ('p', 'c', 'flag', 'v');
    INSERT INTO Submission (id, userId, problemId, versionId, scored, source) VALUES ('s', 'r', 'p', 'v', 1, ''), ('t', 'r', 'p', 'v', 1, '');
    INSERT INTO Submission (id, userId, problemId, versionId, scored, source, createdAt) VALUES
      ('u1', 'u', 'p', 'v', 1, '', '2026-01-01T00:00:00.000+00:00'), ('u2', 'u', 'p', 'v', 1, '', '2026-01-02T00:00:00.000+00:00');
    INSERT INTO Report (submissionId, json) SELECT id, '${JSON.stringify(report)}' FROM Submission WHERE id != 't';`);
  const migrate = async () => (await sqliteStore(join(data, "old")).open()).close();
  await migrate();
  const rows = (sql) => old.prepare(sql).raw().all();
  expect(
    rows("SELECT slug, released, checksShown FROM CourseProblem p JOIN Assignment a ON a.id = p.assignmentId"),
  ).toEqual([["flag", 1, "never"]]);
  expect(rows("SELECT name, role, dropped FROM Membership ORDER BY name")).toEqual([
    ["Removed", "student", 1],
    ["Stays", "ta", 0],
  ]);
  expect(rows("SELECT share, shown FROM Submission WHERE userId = 'r' ORDER BY id")).toEqual([
    [0.75, 0.25],
    [null, null],
  ]);
  expect(rows("SELECT id, outdoneAt FROM Submission WHERE outdoneAt < '9999-01-01'")).toEqual([
    ["u1", "2026-01-02T00:00:00.000+00:00"],
  ]);

  const [backup] = readdirSync(join(data, "old/backups"));
  await sqliteStore(join(data, "older")).restore(join(data, "old/backups", backup), false);
  expect(new Database(join(data, "older/racecourse.db")).prepare("SELECT * FROM Membership").raw().all()).toEqual([
    ["c", "u", "ta"],
  ]);
  await migrate();
  expect(readdirSync(join(data, "old/backups"))).toEqual([backup]);
  old.exec("INSERT INTO _prisma_migrations (migration_name) VALUES ('9999_future')").close();
  await expect(migrate()).rejects.toThrow("newer release");
});
