import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "racecourse-"));
afterAll(() => rmSync(folder, { recursive: true }));
const racecourse = (...args) => spawnSync(process.execPath, ["cli/racecourse.js", ...args], { encoding: "utf8" });

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test("a dry run of a roster needs no site, and an unreadable one says what to do", () => {
  const { stdout } = racecourse(
    "import",
    "roster",
    file("a.csv", "Name,SID\nSample One,01\nSample Two,"),
    "--dry-run",
    "--json",
  );
  expect(JSON.parse(stdout)).toEqual({
    people: [{ name: "Sample One", email: null, studentId: "01", login: null, section: null }],
    warnings: [expect.stringContaining("Row 3 is left out")],
  });
  expect(racecourse("import", "roster", file("b.csv", "Wer,Nr\nSample One,01"), "--dry-run")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Use --map"),
  });
});

test("the demo leaves a real site alone", () => {
  file("racecourse.db", "");
  expect(racecourse("demo", "--data", folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("holds a real site"),
  });
});
