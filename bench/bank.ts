// How long a warm grader takes over each of the bank's solutions and mutants, and how far the solutions are searched.
// The mutants that take over a second are then graded again, in turn with the graders of an earlier commit.

import { filesUnder, type ProblemFolder } from "../graders/problem/files";
import { bundledProblems } from "../graders/problem/folder";
import type { CheckResult, Report } from "../graders/report/report";
import { describeProblem } from "../graders/services/describe";
import { gradeSubmission } from "../graders/services/grade";
import { Sandboxes } from "../graders/services/sandboxes";
import { mixesIn } from "../graders/verification/verify";
import { BASELINE, baselineGrader } from "./baseline";
import { median, timed } from "./timing";

const sandboxes = new Sandboxes();

/** By problem and number of threads, the lowest bound that a search of every mix reached. */
const bounds: Record<string, Record<number, number>> = {};

const slowMutants: [problem: ProblemFolder, path: string, source: string][] = [];

function noteBounds(id: string, report: Report): void {
  bounds[id] ??= {};
  for (const { threads, calls = Number.POSITIVE_INFINITY } of mixesIn(report) ?? [])
    bounds[id][threads] = Math.min(calls, bounds[id][threads] ?? calls);
}

async function timeAll(folder: "solutions" | "mutants"): Promise<string> {
  const rows: { program: string; ms: number; "peak MB": number }[] = [];
  for (const problem of bundledProblems()) {
    await describeProblem(sandboxes, problem);
    for (const [path, source] of filesUnder(problem, folder)) {
      const [milliseconds, report] = await timed(() => gradeSubmission(sandboxes, { problem, source }));
      const { verdict, peakBytes = 0 } = report;
      if (folder === "solutions") noteBounds(problem.id, report);
      else if (milliseconds > 1000) slowMutants.push([problem, path, source]);
      if (verdict !== (folder === "solutions" ? "passed" : "failed"))
        throw new Error(`${problem.id}/${path}: ${verdict}`);
      const program = `${problem.id}/${path}`;
      rows.push({ program, ms: Math.round(milliseconds), "peak MB": Math.round(peakBytes / 2 ** 20) });
    }
  }
  console.table(rows);
  const times = rows.map(({ ms }) => ms);
  const peak = Math.max(...rows.map((row) => row["peak MB"]));
  const quick = times.filter((ms) => ms <= 1000).length;
  return `${rows.length} ${folder}: median ${median(times)} ms, worst ${Math.max(...times)} ms, ${quick} within a second, at most ${peak} MB.`;
}

async function compareSlowMutants(): Promise<void> {
  const baseline = await baselineGrader();
  const rows: Record<string, object> = {};
  for (const [problem, path, source] of slowMutants) {
    // The first grading of a problem also loads it.
    await baseline.grade(problem.id, source);
    const [before, { verdict }] = await timed(() => baseline.grade(problem.id, source));
    let toFinding = 0;
    const [today] = await timed(() => {
      const start = performance.now();
      const onCheck = ({ finding }: CheckResult): void => {
        if (finding) toFinding ||= performance.now() - start;
      };
      return gradeSubmission(sandboxes, { problem, source, onCheck });
    });
    rows[`${problem.id}/${path}`] = {
      [BASELINE]: verdict === "failed" ? Math.round(before) : "not caught",
      "today, to the finding": Math.round(toFinding),
      "today, to the score": Math.round(today),
    };
  }
  await baseline.close();
  console.log("The mutants that took over a second, in ms");
  console.table(rows);
}

const summaries = [await timeAll("solutions"), await timeAll("mutants")];
await compareSlowMutants();
await sandboxes.close();
console.log("The most calls in every mix, by the number of threads");
console.table(bounds);
console.log(summaries.join("\n"));
console.log("Targets: for a solution a median of 1,200 ms, 4,000 ms at worst and 512 MB. For a mutant, 1,000 ms.");
