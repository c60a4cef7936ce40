import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { release } from "../../course/assignments/change";
import { moveEarlier, moveProblem, pinNewest } from "../../course/assignments/contents";
import { readProblem } from "../../course/assignments/open-problem";
import { syllabusOf } from "../../course/assignments/syllabus";
import { fromZip, toZip } from "../../course/authoring/archive";
import { publishVersion } from "../../course/authoring/publish";
import { publishWorkspace, verifyWorkspace } from "../../course/authoring/verification";
import { readWorkspace, saveWorkspace, startWorkspace } from "../../course/authoring/workspaces";
import { setUpSite, setupLink } from "../../course/courses/setup";
import { storeBundledFailures } from "../../course/problems/example-failures";
import { storeVersion } from "../../course/problems/versions";
import { similarMutantsOf } from "../../course/review/examples";
import { failureIn } from "../../course/review/review-queue";
import { submit } from "../../course/submissions/submit";
import { scaffold } from "../../graders/problem/scaffold";
import { describeProblem } from "../../graders/services/describe";
import { slowTest } from "../exhaustive";
import { grade, problems, questions, sandboxes } from "../grading";
import { data, db, env, logOf, openTestSite, stock } from "./site";

await openTestSite();

const stating = (problem, statement) => ({ ...problem, files: { ...problem.files, "statement.md": statement } });
const flag = scaffold("flag");
await stock(flag, problems.counter, problems["torn-value"]);
const person = { name: "instructor", email: "instructor@example.edu", password: "sample password" };
await setUpSite((await setupLink()).split("/").at(-1), person, { title: "Sample course", zone: "UTC", released: "on" });
const [user, { id: course }] = await Promise.all([db.user.findFirst(), db.course.findFirst()]);
const statementOf = async (slug) => (await readProblem(user, course, slug)).statement;
const racecourse = (...args) =>
  spawnSync(process.execPath, ["cli/racecourse.js", ...args], { encoding: "utf8", env: { ...process.env, ...env } });

test("assignments follow the topics, and can be reordered", async () => {
  const listed = async () => (await syllabusOf(user, course)).map(({ problems: own }) => own.map(({ id }) => id));
  expect(await listed()).toEqual([["counter", "torn-value"], ["flag"]]);
  await moveProblem(user, course, "flag", (await syllabusOf(user, course))[0].id);
  await moveEarlier(user, course, "flag");
  expect(await listed()).toEqual([["counter", "flag", "torn-value"], []]);
});

test("how a bundled problem's mutants fail is known with no grading, and a new release corrects it", async () => {
  await storeBundledFailures();
  const known = await similarMutantsOf(user, course, "counter");
  expect([Object.values(known.names).flat(), known.pending]).toEqual([expect.arrayContaining(["the starter"]), 0]);
  await db.exampleFailure.updateMany({ where: { version: { slug: "counter" } }, data: { key: "outdated" } });
  await storeBundledFailures();
  expect(await similarMutantsOf(user, course, "counter")).toEqual(known);
});

test("an upgrade changes no problem until an instructor takes it, and old submissions keep their version", async () => {
  const before = await submit(user, course, "flag", "// before", true);
  await stock(stating(flag, "upgraded"));
  expect(await statementOf("flag")).toBe(flag.files["statement.md"]);
  expect((await syllabusOf(user, course))[0].problems[1].isOutdated).toBe(true);
  await pinNewest(user, course, "flag");
  expect(await statementOf("flag")).toBe("upgraded");
  const { version } = await db.submission.findUnique({ where: { id: before }, include: { version: true } });
  expect(JSON.parse(version.files)).toEqual(flag.files);
});

test("only the files that verified are published, and a released problem waits to be updated", async () => {
  const save = async (statement) => {
    const { draft } = await readWorkspace(user, course, "flag");
    await saveWorkspace(user, course, "flag", { ...draft, source: JSON.stringify(stating(flag, statement).files) });
  };
  await startWorkspace(user, course, "flag", "flag");
  await save("verified");
  await expect(publishWorkspace(user, course, "flag")).rejects.toThrow("Verify these first");
  for await (const { ok } of await verifyWorkspace(user, course, "flag")) expect(ok).toBe(true);
  await save("changed since");
  await expect(publishWorkspace(user, course, "flag")).rejects.toThrow("Verify these first");
  await save("verified");
  expect([await publishWorkspace(user, course, "flag"), await statementOf("flag")]).toEqual([false, "upgraded"]);
  await release(user, course, (await syllabusOf(user, course))[0].id, "problems", false);
  expect([await publishWorkspace(user, course, "flag"), await statementOf("flag")]).toEqual([true, "verified"]);
});

test("how the mutants fail is known once a version is published, in the words that group students", async () => {
  const { names, pending } = await similarMutantsOf(user, course, "flag");
  const { key } = failureIn(await grade(flag.files["mutants/looks-then-writes.ts"], flag));
  expect([names[key], pending]).toEqual([["looks then writes"], 0]);
});

test("the log has the points that a new version brings", async () => {
  const question = questions["dummy-node-purpose"];
  for (const points of [1, 7]) {
    const yaml = `${question.files["question.yaml"].replace(/^points:.*/m, "")}\npoints: ${points}`;
    const folder = { ...question, files: { ...question.files, "question.yaml": yaml } };
    await publishVersion(
      { courseId: course, name: "Sample" },
      folder.id,
      await storeVersion(folder, await describeProblem(sandboxes, folder)),
    );
  }
  expect(await logOf(course)).toMatch(/dummy-node-purpose: took version \w+; points from 1 to 7\./);
});

slowTest("a folder loads and reloads, and one broken problem leaves the rest alone", async () => {
  const own = join(data, "own");
  for (const id of ["broken", "fine"]) racecourse("new", join(own, id));
  writeFileSync(join(own, "broken/problem.ts"), flag.files["problem.ts"].replace("sizeName", "sizeNmae"));
  const load = () => racecourse("load", own, "--data", data);
  expect(load()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/broken: not loaded\. problem\.ts:6: .*\n.*fine: published/),
  });
  expect(load().stdout).toContain("fine: unchanged");
  writeFileSync(join(own, "fine/statement.md"), Buffer.from("\ufeffréloaded", "utf16le"));
  load();
  expect(await statementOf("fine")).toBe("réloaded");
});

test("a zip holds the same folder, however it was packed", () => {
  const problem = problems["two-lock-queue"];
  expect(fromZip(toZip(problem), "download (1).zip")).toEqual(problem);
  for (const question of Object.values(questions)) expect(fromZip(toZip(question), "a.zip")).toEqual(question);
  const packed = (name) =>
    Object.fromEntries(Object.entries(flag.files).map(([path, text]) => [name(path), strToU8(text)]));
  const litter = { "__MACOSX/flag/._problem.ts": new Uint8Array(9), "flag/.DS_Store": new Uint8Array(9) };
  expect(fromZip(zipSync({ ...packed((path) => `flag/${path}`), ...litter }), "a.zip")).toEqual(flag);
  expect(fromZip(zipSync(packed((path) => path.replace("/", "\\"))), "flag.zip")).toEqual(flag);
});

test.for([
  ["a path that climbs", { "a/../../b.ts": strToU8("") }, "is not a file that a problem can have"],
  ["a path outside the folder", { "starter.ts": strToU8("") }, "../starter.ts is not a file"],
  ["a file that inflates", { "a/hints.md": new Uint8Array(50_000_000) }, "hints.md is over 256 KB"],
  ["a legacy code page", { "a/hints.md": new Uint8Array([10, 233, 32]) }, "Line 2 of hints.md is not text in UTF-8"],
  ["two problems", { "b/problem.ts": strToU8("") }, "must hold one problem"],
])("a zip with %s is refused with the cause", ([, more, cause]) => {
  expect(() => fromZip(zipSync({ "a/problem.ts": strToU8(""), ...more }), "a.zip")).toThrow(cause);
  expect(() => fromZip(strToU8("text"), "a.zip")).toThrow("not a zip");
});
