import { describe, expect, test } from "vitest";
import { explore, grade, problems } from "../grading";

const repeats = Number(process.env.REPEATS ?? 1) - 1;

describe.each(Object.values(problems))("$id", (problem) => {
  const under = (folder) => Object.entries(problem.files).filter(([path]) => path.startsWith(folder));

  test.for(under("solutions/"))("%s earns full marks, exhaustively", { repeats }, async ([, source]) => {
    const report = await grade(source, problem);
    expect(report.finding).toBeUndefined();
    expect(report).toMatchObject({ verdict: "passed", score: 100, maxScore: 100 });
    expect(report.checks.map((check) => check.coverage?.extent)).not.toContain("bounded");
  });

  test.for(under("mutants/"))("%s gets its declared finding", { repeats }, async ([, source]) => {
    const report = await grade(source, problem);
    expect(report.finding?.kind, report.finding?.message).toBe(source.match(/^\/\/ expect: (\S+)/)[1]);
    expect(report.score).toBeLessThan(report.maxScore);

    // A rule with a premise holds only in its own scenarios, and a stress failure has none.
    const { scenario, kind, message } = report.finding;
    if (!scenario || message.includes(" when it ")) return;
    expect((await explore(problem, source, scenario.text, scenario.size)).finding?.kind).toBe(kind);
  });

  test("the starter compiles and fails", async () => {
    const report = await grade(problem.files["starter.ts"], problem);
    expect(report.checks[0].status).toBe("passed");
    expect(report.verdict).toBe("failed");
  });

  test("doing nothing earns nothing", async () => {
    const report = await grade("export default class { enqueue() {} dequeue() {} lock() {} unlock() {} }", problem);
    expect(report.score).toBe(0);
  });
});

test("a correct queue that breaks only a progress rule keeps its other points", async () => {
  expect((await grade(problems["spsc-queue"].files["mutants/takes-a-lock.ts"])).score).toBe(75);
});
