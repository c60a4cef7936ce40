// How long a warm grader takes over each of the bank's solutions, and over each of its mutants.

import { filesUnder } from "../graders/problem/files";
import { bundledProblems } from "../graders/problem/folder";
import { describeProblem } from "../graders/services/describe";
import { gradeSubmission } from "../graders/services/grade";
import { Sandboxes } from "../graders/services/sandboxes";
import { median, timed } from "./timing";

const sandboxes = new Sandboxes();

async function timeAll(folder: "solutions" | "mutants"): Promise<string> {
  const rows: { program: string; ms: number; "peak MB": number }[] = [];
  for (const problem of bundledProblems()) {
    await describeProblem(sandboxes, problem);
    for (const [path, source] of filesUnder(problem, folder)) {
      const [milliseconds, { verdict, peakBytes = 0 }] = await timed(() =>
        gradeSubmission(sandboxes, { problem, source }),
      );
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

const summaries = [await timeAll("solutions"), await timeAll("mutants")];
await sandboxes.close();
console.log(summaries.join("\n"));
console.log("Targets: for a solution a median of 3,000 ms, 8,000 ms at worst and 512 MB. For a mutant, 1,000 ms.");
