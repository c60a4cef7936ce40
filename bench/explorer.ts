// The explorer beside SPIN, from source text to verdict. The two take turns, so that noise falls on both.

import { execFileSync } from "node:child_process";
import { MAX_STATES } from "../graders/explorer/search/budget";
import type { ProblemFolder } from "../graders/problem/files";
import { bundledProblems } from "../graders/problem/folder";
import type { Exploration } from "../graders/report/report";
import { exploreScenario } from "../graders/services/explore";
import { Sandboxes } from "../graders/services/sandboxes";
import { hasSpin, runSpin } from "./spin";
import { median, timed } from "./timing";

const REPEATS = 5;
const QUEUES = { "two-lock-queue": "solutions/two-mutexes.ts", "lock-free-queue": "solutions/counted-pointers.ts" };
type Queue = keyof typeof QUEUES;

if (!hasSpin()) {
  console.error("This benchmark needs spin and gcc on the path: apt-get install spin.");
  process.exit(2);
}
const sandboxes = new Sandboxes();
const problems = bundledProblems();
let sources = 0;

function scenarioFor(threads: number, rounds: number): { scenario: string; size: number } {
  return { scenario: Array(threads).fill("enqueue dequeue ".repeat(rounds)).join("|"), size: threads * rounds + 1 };
}

async function explore(
  id: Queue,
  threads: number,
  rounds: number,
): Promise<Required<Omit<Exploration, "finding" | "outcomes" | "unchecked">>> {
  const problem = problems.find((folder) => folder.id === id) as ProblemFolder;
  const source = `${problem.files[QUEUES[id]]}// ${sources++}`;
  const { finding, usage, ...rest } = await exploreScenario(sandboxes, problem, source, {
    ...scenarioFor(threads, rounds),
    states: MAX_STATES,
  });
  if (finding || !usage) throw new Error(`The explorer did not pass ${id}: ${finding?.message}`);
  return { ...rest, usage };
}

function exploreCold(id: Queue, threads: number, rounds: number): void {
  const { scenario, size } = scenarioFor(threads, rounds);
  execFileSync(process.execPath, [
    "cli/racecourse.js",
    "explore",
    id,
    `problems/${id}/${QUEUES[id]}`,
    "--scenario",
    scenario,
    "--size",
    String(size),
  ]);
}

const [versus, details]: [object[], object[]] = [[], []];
for (const id of Object.keys(QUEUES) as Queue[]) {
  for (let warming = 0; warming < 3; warming++) await explore(id, 1, 1);
  for (const [threads, rounds] of [
    [2, 2],
    [3, 1],
    [3, 2],
  ] as const) {
    const isHuge = threads * rounds > 4;
    const runs = [];
    for (let repeat = 0; repeat < (isHuge ? 1 : REPEATS); repeat++) {
      const [total, spin] = await timed(() => runSpin(id, threads, rounds, isHuge ? 24 : 20));
      const [warm, ours] = await timed(() => explore(id, threads, rounds));
      const [cold] = isHuge ? [Number.NaN] : await timed(() => exploreCold(id, threads, rounds));
      runs.push({ total, warm, cold, spin, ours, ...spin, ...ours.usage });
    }
    const all = runs;
    const typical = (key: "total" | "warm" | "cold" | "compile" | "search" | "peakBytes"): number =>
      median(all.map((run) => run[key]));
    const { spin, ours } = runs[0] as (typeof runs)[number];
    const name = `${id} ${threads}x${rounds}`;
    const { states = 0 } = ours.coverage;
    versus.push({
      name,
      "SPIN compile": typical("compile"),
      "SPIN search": typical("search"),
      warm: typical("warm"),
      cold: typical("cold"),
      "warm speed-up": Number((typical("total") / typical("warm")).toFixed(2)),
      "cold speed-up": Number((typical("total") / typical("cold")).toFixed(2)),
    });
    details.push({
      name,
      "SPIN states": `${spin.states}${spin.exhaustive ? "" : " (cut off)"}`,
      "SPIN MB": spin.megabytes,
      states: `${states}${ours.coverage.extent === "exhaustive" ? "" : " (cut off)"}`,
      "peak MB": Math.round(typical("peakBytes") / 2 ** 20),
      "times SPIN's search": Number((typical("search") / typical("warm")).toFixed(2)),
    });
  }
}
await sandboxes.close();
console.log(`Text to verdict in ms, median of ${REPEATS} (3x2 runs once). Targets: a speed-up of 10 warm and 2 cold.`);
console.table(versus);
console.log(
  "Targets at 3x2: for two locks, 10 times SPIN's search in a tenth of its memory. For lock-free, no cut-off.",
);
console.table(details);
