import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { submit } from "../../course/submissions/submit";
import { data, drain, openTestSite, RACY, sampleCourse } from "../course/site";

await openTestSite();

const racecourse = (...args) =>
  promisify(execFile)(process.execPath, ["cli/racecourse.js", ...args]).catch((error) => error);
const [backup, copy] = ["site.backup", "copy"].map((name) => join(data, name));

function contents(folder) {
  const db = new Database(join(folder, "racecourse.db"));
  const tables = db.prepare("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name").pluck().all();
  const rows = tables.map((table) => [table, db.prepare(`SELECT * FROM "${table}"`).all()]);
  db.close();
  return { ...Object.fromEntries(rows), secret: readFileSync(join(folder, "secret"), "utf8") };
}

const { course, students } = await sampleCourse();
await submit(students[0], course, "flag", RACY, true);
await drain();

test("a backup of an open site restores every row and the secret", async () => {
  expect((await racecourse("backup", backup, "--data", data)).stdout).toContain("Backed up");
  expect((await racecourse("restore", backup, "--data", copy)).stdout).toContain("Restored");
  expect(contents(copy)).toEqual(contents(data));
  expect([contents(copy).Report.length, statSync(backup).mode & 0o77]).toEqual([1, 0]);
});

test("a backup that is made during writes has each of them whole or not at all", async () => {
  const db = new Database(join(data, "racecourse.db"));
  const insert = db.prepare("INSERT INTO Course (id, title) VALUES (?, ?)");
  let count = 0;
  const pair = db.transaction(() => ["left", "right"].map((title) => insert.run(String(count++), title)));
  const writing = setInterval(pair.immediate, 1);
  await racecourse("backup", `${backup}2`, "--data", data);
  clearInterval(writing);
  const sides = "SELECT count(*) FROM Course WHERE title IN ('left', 'right') GROUP BY title";
  const [left, right] = new Database(`${backup}2`).prepare(sides).pluck().all();
  expect([left > 0, left]).toEqual([true, right]);
  db.close();
});

test("nothing is overwritten unasked, or under a running site", async () => {
  const before = contents(data);
  expect(await racecourse("backup", backup, "--data", data)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exists already"),
  });
  expect((await racecourse("restore", backup, "--data", data)).stderr).toContain("Add --replace");
  expect((await racecourse("restore", backup, "--data", data, "--replace")).stderr).toContain("is running");
  expect(contents(data)).toEqual(before);
});

test("a file that is cut short, foreign, missing or newer changes nothing", async () => {
  const [before, whole] = [contents(copy), readFileSync(backup)];
  const file = (name, bytes) => writeFileSync(join(data, name), bytes) ?? join(data, name);
  const newer = file("newer", whole);
  new Database(newer).exec("UPDATE _prisma_migrations SET migration_name = '9999_future' WHERE rowid = 1").close();
  for (const [path, cause] of [
    [file("short", whole.subarray(0, whole.length >> 1)), "damaged"],
    [file("text", "Name,Email\n".repeat(100)), "not a backup"],
    [file("empty", ""), "not a backup"],
    [join(data, "absent"), "no such file"],
    [newer, "newer release"],
  ]) {
    const { code, stderr } = await racecourse("restore", path, "--data", copy, "--replace");
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  }
  expect([contents(copy), readdirSync(copy).sort()]).toEqual([before, ["address", "racecourse.db", "secret"]]);
});

test("--replace moves the old site aside, even a damaged one", async () => {
  const broken = join(data, "broken");
  mkdirSync(broken);
  for (const name of ["racecourse.db", "secret"]) writeFileSync(join(broken, name), "rubble".repeat(1000));
  const { stdout } = await racecourse("restore", backup, "--data", broken, "--replace");
  expect(existsSync(join(stdout.match(/now in (.*)\.$/m)[1], "racecourse.db"))).toBe(true);
  expect(contents(broken)).toEqual(contents(copy));
});
