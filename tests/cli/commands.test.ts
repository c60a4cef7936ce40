import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const racecourse = (...args) => spawnSync(process.execPath, ["cli/racecourse.js", ...args], { encoding: "utf8" });

test("problems --json lists the bank", () => {
  expect(JSON.parse(racecourse("problems", "--json").stdout)).toContainEqual({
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

test.for([
  [["grade", "nothing", "README.md"], "no problem called nothing"],
  [["grade", "spsc-queue", "missing.ts"], "no such file"],
  [["grade", "spsc-queue", "docs/screenshot.png"], "Line 1 of docs/screenshot.png is not text in UTF-8"],
  [["grade"], "missing required argument"],
])("%j exits with 2 and says why", ([args, reason]) => {
  expect(racecourse(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});
