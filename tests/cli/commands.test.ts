import { spawn, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";

const racecourse = (...args) => spawnSync(process.execPath, ["cli/racecourse.js", ...args], { encoding: "utf8" });

test("problems --json lists the bank", () => {
  expect(JSON.parse(racecourse("problems", "--json").stdout)).toContainEqual({
    topic: "Without locks",
    difficulty: "medium",
    id: "spsc-queue",
    title: "Single-producer single-consumer queue",
    kind: "code",
  });
});

test.for([
  ["solutions/spare-slot.ts", 0, "passed"],
  ["mutants/one-slot-too-many.ts", 1, "failed"],
])("grade %s exits with %i", ([file, status, verdict]) => {
  const result = racecourse("grade", "spsc-queue", `problems/spsc-queue/${file}`, "--json");
  expect(result.status).toBe(status);
  expect(JSON.parse(result.stdout)).toMatchObject({ version: 1, problem: "spsc-queue", verdict });
});

test("grade --watch regrades when an editor replaces the file", async () => {
  const folder = mkdtempSync(join(tmpdir(), "racecourse-"));
  const [path, next] = ["counter.ts", "next.ts"].map((name) => join(folder, name));
  copyFileSync("problems/counter/starter.ts", path);
  const child = spawn(process.execPath, ["cli/racecourse.js", "grade", "counter", path, "--watch", "--json"]);
  onTestFinished(() => child.kill("SIGINT") && rmSync(folder, { recursive: true }));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const found = async () => JSON.parse((await lines.next()).value).checks.find(({ finding }) => finding).finding.kind;
  expect(await found()).toBe("wrong-result");
  copyFileSync("problems/counter/mutants/plain-read.ts", next);
  renameSync(next, path);
  expect(await found()).toBe("data-race");
});

const exploring = (file, scenario, size = "1") => [
  "explore",
  "spsc-queue",
  `problems/spsc-queue/${file}.ts`,
  "--scenario",
  scenario,
  "--size",
  size,
];

test("explore covers a scenario, and lists its outcomes", () => {
  const { status, stdout } = racecourse(
    ...exploring("solutions/spare-slot", "enqueue(-3) | dequeue"),
    "--json",
    "--outcomes",
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    coverage: { extent: "exhaustive" },
    outcomes: [[["undefined"], ["-3"]]],
  });
  expect(JSON.parse(stdout)).not.toHaveProperty("finding");
});

test("explore shows the smallest scenario that fails, and a race by its consequence", () => {
  const { status, stdout } = racecourse(
    ...exploring("mutants/publishes-before-writing", "enqueue enqueue enqueue | dequeue dequeue", "3"),
  );
  expect(status).toBe(1);
  expect(stdout).toContain("Wrong result: dequeue() returned 0");
  expect(stdout).toContain("Found with one call of enqueue and one of dequeue, on an object built with capacity 1.");
});

test.for([
  [exploring("starter", "push | dequeue"), "calls push, but can only call enqueue or dequeue"],
  [exploring("starter", "enqueue(1.5)"), "enqueue takes 1 32-bit integer"],
  [exploring("starter", "enqueue(1"), "leaves a bracket open"],
  [exploring("starter", " | "), "makes no call"],
  [["verify", "counter", "--mutate", "--solution", "nope"], "no solution called nope"],
  [exploring("starter", "dequeue", "many"), "whole number from 0"],
  [
    ["explore", "spin-lock", "problems/spin-lock/starter.ts", "--scenario", "unlock", "--size", "1"],
    "no lock before it",
  ],
  [
    ["explore", "spin-lock", "problems/spin-lock/starter.ts", "--scenario", "lock|lock", "--size", "1"],
    "has 2 threads",
  ],
  [["grade", "nothing", "README.md"], "no problem called nothing"],
  [["grade", "spsc-queue", "missing.ts"], "no such file"],
  [["grade", "spsc-queue", "docs/screenshots/home.png"], "Line 1 of docs/screenshots/home.png is not text in UTF-8"],
  [["grade"], "missing required argument"],
])("%j exits with 2 and says why", ([args, reason]) => {
  expect(racecourse(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});
