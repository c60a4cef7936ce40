// How long a warm grader takes over each correct solution.
import { Grader } from "../graders/grader";
import { bundledProblems } from "../graders/problem/folder";
import { median, timed } from "./measure";

const grader = new Grader();
const rows: { solution: string; ms: number; "peak MB": number }[] = [];
for (const problem of bundledProblems()) {
  await grader.describe(problem);
  for (const [path, source] of Object.entries(problem.files).filter(([name]) => name.startsWith("solutions/"))) {
    const [milliseconds, { verdict, peakBytes = 0 }] = await timed(() => grader.grade({ problem, source }));
    if (verdict !== "passed") throw new Error(`${problem.id}/${path} did not pass.`);
    rows.push({
      solution: `${problem.id}/${path}`,
      ms: Math.round(milliseconds),
      "peak MB": Math.round(peakBytes / 2 ** 20),
    });
  }
}
await grader.close();
console.table(rows);
const times = rows.map(({ ms }) => ms);
const peak = Math.max(...rows.map((row) => row["peak MB"]));
console.log(`A whole grading: median ${median(times)} ms, worst ${Math.max(...times)} ms, at most ${peak} MB.`);
console.log("Targets: a median of 3,000 ms, and 8,000 ms at worst. For queues and locks, 6,000 ms and 512 MB.");
