// How many SPSC queues two lanes grade in a minute, today and at an earlier commit. The two take turns, so that noise
// falls on both. Every source is distinct.

import type { ProblemFolder } from "../graders/problem/files";
import { bundledProblems } from "../graders/problem/folder";
import { gradeSubmission } from "../graders/services/grade";
import { Sandboxes } from "../graders/services/sandboxes";
import { BASELINE, type BankGrader, baselineGrader } from "./baseline";
import { timed } from "./timing";

const [LANES, ROUNDS] = [2, Number(process.argv[2] ?? 3)];
const CASES = [
  { name: "right", path: "solutions/spare-slot.ts", verdict: "passed", eachLane: 4, target: 2 },
  { name: "wrong", path: "mutants/publishes-before-writing.ts", verdict: "failed", eachLane: 15, target: 2.5 },
];

const problem = bundledProblems().find(({ id }) => id === "spsc-queue") as ProblemFolder;
const sandboxes = new Sandboxes();
const today: BankGrader = {
  grade: (_, source) => gradeSubmission(sandboxes, { problem, source }),
  close: () => sandboxes.close(),
};
const graders = [await baselineGrader(), today];
let sources = 0;

async function runLane(grader: BankGrader, { path, verdict, eachLane }: (typeof CASES)[number]): Promise<void> {
  for (let count = 0; count < eachLane; count++) {
    const report = await grader.grade(problem.id, `${problem.files[path]}// ${sources++}`);
    if (report.verdict !== verdict) throw new Error(`${path} got the verdict ${report.verdict}. ${report.fault}`);
  }
}

const rows: object[] = [];
for (const one of CASES) {
  for (const grader of graders) await runLane(grader, { ...one, eachLane: 1 });
  const milliseconds = graders.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, grader] of graders.entries()) {
      const [time] = await timed(() => Promise.all(Array.from({ length: LANES }, () => runLane(grader, one))));
      (milliseconds[index] as number) += time;
    }
  }
  const [before = 0, now = 0] = milliseconds.map((time) => (60_000 * LANES * ROUNDS * one.eachLane) / time);
  const ratio = Number((now / before).toFixed(2));
  rows.push({ queue: one.name, [BASELINE]: Math.round(before), today: Math.round(now), ratio, target: one.target });
}
await Promise.all(graders.map((grader) => grader.close()));
console.log(`Gradings a minute, ${LANES} at a time`);
console.table(rows);
