import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import Database from "better-sqlite3";
import pg from "pg";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { CREATE_FILES_TABLE } from "../../course/database/backup";
import { CREATE_HISTORY_TABLE, pendingMigrations } from "../../course/database/migrations";
import { storeFor } from "../../course/database/store";
import { exportGradebook } from "../../course/grades/export";
import { openSite } from "../../course/open-site";
import { newBackEnd, query } from "../../harness/back-end";
import { racecourse } from "../../harness/processes";

const backEnd = await newBackEnd(true);
afterAll(backEnd.remove);
const { data } = backEnd;
const env = { DATABASE_URL: backEnd.env.DATABASE_URL };
const folder = join(data, "site");
const run = (...args) => racecourse([...args, "--data", folder], env);

async function newDatabase(name, script = "") {
  await query(backEnd, `CREATE DATABASE ${name}`);
  const own = { DATABASE_URL: env.DATABASE_URL.replace(/postgres$/, name) };
  const client = new pg.Client(own.DATABASE_URL);
  await client.connect();
  await client.query(script).finally(() => client.end());
  return own;
}

/** Every row of a backup, in no order. */
function contents(file) {
  const db = new Database(file);
  const tables = db.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all();
  const own = tables.filter((name) => !/^(_prisma|sqlite_)/.test(name));
  return Object.fromEntries(
    own.map((name) => [
      name,
      db
        .prepare(`SELECT * FROM "${name}"`)
        .all()
        .map((row) => JSON.stringify(row))
        .sort(),
    ]),
  );
}

async function gradesOn(where) {
  const { db, close } = await openSite(folder, undefined, where);
  const { user, courseId } = await db.membership.findFirst({ where: { role: "instructor" }, include: { user: true } });
  return exportGradebook(user, courseId, "problems").finally(close);
}

test("one command moves a site, with every row, its secret and the same grades", async () => {
  const [released, before, after] = ["released", "before", "after"].map((name) => join(data, name));
  writeFileSync(released, gunzipSync(readFileSync("tests/course/releases/0003_courses.backup.gz")));
  const sqlite = await storeFor(folder, {});
  await sqlite.restore(released, false);
  const site = await openSite(folder, undefined, {});
  await site.db.comment.updateMany({ data: { text: "a\0b \uFDD00 'quoted' \\ 😀" } });
  expect((await run("move")).stderr).toContain("is running. Stop it first.");
  await site.close();
  await expect(openSite(folder, undefined, env)).rejects.toThrow('Run "racecourse move"');
  const grades = await gradesOn({});
  await sqlite.backUp(before);

  expect((await run("move")).stdout).toContain("Moved to PostgreSQL");
  expect((await run("backup", after)).stdout).toContain("Backed up");
  expect(contents(after)).toEqual(contents(before));
  expect([await gradesOn(env), readdirSync(folder).sort()]).toEqual([grades, ["backups", "moved"]]);
  await expect(openSite(folder, undefined, {})).rejects.toThrow("has moved to PostgreSQL");
  const moved = await openSite(folder, undefined, env);
  onTestFinished(moved.close);
  // Its counters go on from where they were.
  const { id, ...entry } = await moved.db.auditEntry.findFirst({ orderBy: { id: "desc" } });
  expect((await moved.db.auditEntry.create({ data: entry })).id).toBe(id + 1);
  expect((await run("restore", before, "--replace")).stderr).toContain("is running");
});

test("restoring asks before it replaces, and keeps what it replaces", async () => {
  const before = join(data, "before");
  expect(await run("restore", before)).toMatchObject({ code: 2, stderr: expect.stringContaining("Add --replace") });
  const [, kept] = (await run("restore", before, "--replace")).stdout.match(/now in (.*)\.$/m);
  const [[entries]] = await query(backEnd, 'SELECT count(*) FROM "AuditEntry"');
  expect([Number(entries), contents(kept).AuditEntry.length - 1]).toEqual(
    Array(2).fill(contents(before).AuditEntry.length),
  );
});

test("a backup that is made during writes has each of them whole or not at all", async () => {
  const { db, close } = await openSite(folder, undefined, env);
  let isWriting = true;
  const write = async () => {
    // The two tables are copied far apart.
    for (let key = 0; isWriting; key++) {
      await db.$transaction(async (tx) => {
        await tx.throttle.create({ data: { key: `pair ${key}`, count: 0, until: new Date() } });
        await tx.auditEntry.create({
          data: { courseId: (await tx.course.findFirst()).id, kind: "role", actor: "pair", text: "" },
        });
      });
    }
  };
  const writing = write();
  await run("backup", join(data, "busy"));
  isWriting = false;
  await writing.finally(close);
  const { Throttle, AuditEntry } = contents(join(data, "busy"));
  const [left, right] = [Throttle, AuditEntry].map((rows) => rows.filter((row) => row.includes('"pair')).length);
  expect([left > 0, left]).toEqual([true, right]);
});

test("notifications, shares of marking and preferences come back from PostgreSQL as they went in", async () => {
  const [before, after] = ["news-before", "news-after"].map((name) => join(data, name));
  writeFileSync(before, gunzipSync(readFileSync("tests/course/releases/0009_notifications.backup.gz")));
  new Database(before).exec("INSERT INTO Preferences SELECT id, 0, 'sample' FROM User LIMIT 1").close();
  const store = await storeFor(join(data, "news"), await newDatabase("news"));
  await store.restore(before, false);
  await store.backUp(after);
  const [sent, returned] = [before, after].map(contents);
  for (const table of ["Notification", "Announcement", "Allocation", "Preferences", "ExampleFailure"]) {
    expect(sent[table], table).not.toEqual([]);
    expect(returned[table], table).toEqual(sent[table]);
  }
});

test("an older database is backed up and migrated to the schema, and a newer one is refused", async () => {
  const [{ sql, record }] = pendingMigrations([], "postgresql", "");
  const old = await newDatabase(
    "old",
    [
      CREATE_HISTORY_TABLE,
      CREATE_FILES_TABLE,
      sql,
      record,
      `INSERT INTO "Course" (id, title) VALUES ('c', 'Sample')`,
    ].join(";"),
  );
  const own = join(data, "old");
  expect((await racecourse(["doctor", "--data", own], old)).stdout).toContain("the next start backs up the site");
  expect(existsSync(own)).toBe(false);
  await (await openSite(own, undefined, old)).close();
  const [backup, ...others] = readdirSync(join(own, "backups"));
  expect([contents(join(own, "backups", backup)).Course.length, others]).toEqual([1, []]);

  const fresh = await newDatabase(
    "fresh",
    String(execFileSync(process.execPath, ["prisma/schema-sql.mjs", "--postgres"])),
  );
  const shape = `SELECT * FROM (
    SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default) FROM information_schema.columns WHERE table_schema = 'public'
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
    UNION SELECT enumtypid::regtype || enumlabel::text FROM pg_enum) AS parts (part) WHERE part !~ '_prisma_|_files' ORDER BY 1`;
  expect(await query({ env: old }, shape)).toEqual(await query({ env: fresh }, shape));

  await query(
    { env: old },
    "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('', '', '9999_future')",
  );
  await expect(openSite(own, undefined, old)).rejects.toThrow("newer release");
});
