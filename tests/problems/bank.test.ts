import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BUNDLED_FAILURES, examplesIn, failureKey } from "../../course/problems/example-failures";
import { filesUnder } from "../../graders/problem/files";
import { describeProblem } from "../../graders/services/describe";
import { verify } from "../../graders/verification/verify";
import { IS_EXHAUSTIVE, slowTest } from "../exhaustive";
import { explore, grade, problems, sandboxes } from "../grading";

const repeats = Number(process.env.REPEATS ?? 1) - 1;

const recorded = JSON.parse(readFileSync(BUNDLED_FAILURES, "utf8"));
const manual = readFileSync("docs/instructors/problem-bank.md", "utf8").split("## How far each is searched")[1];

/** The bound that the manual gives for the search of every mix. */
function statedBound(id, threads) {
  const [, row] = manual.match(new RegExp(`^\\| \`${id}\` +\\|(.*)\\|$`, "m"));
  const cell = row.split("|")[threads - 2].trim();
  return cell === "Any" ? Infinity : Number.parseInt(cell, 10);
}

describe.each(Object.values(problems))("$id", (problem) => {
  test.runIf(IS_EXHAUSTIVE || problem.id === "counter")(
    "verifies, and each finding's scenario fails in the same way on its own",
    {
      repeats,
      timeout: 600_000,
    },
    async () => {
      const keys = {};
      for await (const { subject, ok, detail, finding, check, mixes } of verify(sandboxes, problem)) {
        expect(ok, `${subject}: ${detail}`).toBe(true);
        if (examplesIn(problem).some(([path]) => path === subject)) keys[subject] = failureKey(check, finding);
        for (const { threads, calls = Infinity } of mixes ?? [])
          expect(calls, `${subject} on ${threads} threads`).toBeGreaterThanOrEqual(statedBound(problem.id, threads));
        // A stress failure has no scenario, and that of a long run is too large to search.
        if (!subject.startsWith("mutants/") || !finding.scenario || finding.scenario.text.includes("*")) continue;
        const { text, size } = finding.scenario;
        expect((await explore(problem, problem.files[subject], text, size)).finding?.kind, subject).toBe(finding.kind);
      }
      expect(recorded[problem.id], "Run: npm run record-failures").toEqual(keys);
    },
  );

  test("has what a student and a course need", async () => {
    const { checks, topic, reveals } = await describeProblem(sandboxes, problem);
    expect(filesUnder(problem, "solutions").length).toBeGreaterThanOrEqual(2);
    expect(filesUnder(problem, "mutants").length).toBeGreaterThanOrEqual(4);
    expect(Object.keys(problem.files)).toEqual(expect.arrayContaining(["hints.md", "explanation.md"]));
    expect(new Set(checks.map(({ method }) => method)).size).toBe(3);
    const stated = [...problem.files["statement.md"].matchAll(/^\| (\d+) +\| [A-Z`].*\|$/gm)].map(([, points]) =>
      Number(points),
    );
    expect(stated.slice(1 - checks.length)).toEqual(checks.slice(1).map(({ maxPoints }) => maxPoints));
    expect(problem.files["problem.ts"]).toContain("derived: true");
    expect(problem.files["statement.md"]).toMatch(/The grader uses.*threads.*30,000\s+others,\s+so\s+16\s+bits/s);
    for (const id of reveals) expect((await describeProblem(sandboxes, problems[id])).topic).not.toBe(topic);
  });
});

test.for([
  ["spsc-queue", "mutants/takes-a-lock.ts", 75],
  ["two-lock-one-enqueuer", "starter.ts", 50],
  ["lock-free-one-dequeuer", "starter.ts", 55],
])("in %s, %s is correct and keeps %i points", async ([id, path, score]) => {
  expect((await grade(problems[id].files[path], problems[id])).score).toBe(score);
});

slowTest("a cost rule notices a step that is taken only now and then", async () => {
  const problem = problems["two-lock-one-enqueuer"];
  const rarely = problem.files["solutions/no-tail-lock.ts"].replace(
    "enqueue(value: number): void {",
    "calls = 0;\n$& if (++this.calls % 64 === 0) Atomics.add(this.values, 0, 1);",
  );
  expect((await grade(rarely, problem)).finding.kind).toBe("rule-violation");
});

test("a finding is not shrunk to a scenario that would empty the pool", async () => {
  const problem = problems["two-lock-queue"];
  const source = problem.files["solutions/two-mutexes.ts"].replace(
    "enqueue(value: number): void {",
    "calls = 0;\n$& if (++this.calls === 3) value = 0;",
  );
  const { finding } = await explore(problem, source, "enqueue dequeue enqueue dequeue enqueue dequeue", 2);
  expect(finding.scenario.text).toBe("enqueue(7) dequeue enqueue(8) dequeue enqueue(9) dequeue");
});
