// Measures throughput on real threads. Nothing is recorded or judged, so the threads contend only for what the measured
// code makes them share.
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { LoadedSubmission } from "../explorer/execution/system";
import type { ProgramText } from "../sandbox/realm";
import { parseScenario, ScenarioError } from "../scenario/scenario";
import { Deadline } from "./deadline";
import { CONTROL_WORDS, type Plan, progressOf, STOP, sharedWords } from "./plan";
import { supervise } from "./supervisor";
import { WorkerPool } from "./worker-pool";

const [RUNS, WARM_UP_MS, WINDOW_MS] = [5, 40, 100];

/** Calls per second at one number of threads, summarised over the runs. */
export interface Rate {
  threads: number;
  median: number;
  least: number;
  most: number;
}

export interface Measurement {
  cores: number;
  runs: number;
  /** One series for each program. */
  series: Rate[][];
}

interface MeasuredProgram {
  submission: LoadedSubmission;
  program: ProgramText;
}

/** Runs the benchmark once on `count` threads, and returns the calls per second after a warm-up. */
async function rateOf(
  { submission, program }: MeasuredProgram,
  pool: WorkerPool,
  size: number,
  count: number,
): Promise<number> {
  const parts = submission.definition.benchmark?.lap.split("|") ?? [];
  const scenario = Array.from({ length: count }, (_, thread) => parts[thread % parts.length]).join("|");
  const system = submission.systemFor(parseScenario(scenario, size, submission.definition));
  if ("kind" in system) throw new ScenarioError(system.message);
  const { regions } = system.layout;
  const workload = { kind: "laps", scenario, laps: 0, size, pauses: false, milliseconds: 3000 } as const;
  const linked = /loadLinked|storeConditional/.test(program.submission);
  const plan: Plan = {
    workload,
    size,
    calls: system.scenario.threads,
    regions,
    room: size,
    holdBack: false,
    linked,
    isBenchmark: true,
    put: submission.definition.benchmark?.put,
  };
  const [control, arrays] = [sharedWords(CONTROL_WORDS), regions.map(({ length }) => sharedWords(length))];
  const buffers = [sharedWords(0), control, ...arrays].map(({ buffer }) => buffer);
  await pool.start(count);
  const running = Promise.all([
    supervise(plan, control, arrays, new Deadline(workload.milliseconds)),
    ...plan.calls.map((_, thread) => pool.run({ program, plan: JSON.stringify(plan), thread, buffers })),
  ]);
  const calls = (): number => plan.calls.reduce((sum, _, thread) => sum + Atomics.load(control, progressOf(thread)), 0);
  while (calls() === 0 && !Atomics.load(control, STOP)) await sleep(2);
  await sleep(WARM_UP_MS);
  const [before, start] = [calls(), performance.now()];
  await sleep(WINDOW_MS);
  const rate = (1000 * (calls() - before)) / (performance.now() - start);
  Atomics.store(control, STOP, 1);
  const [, ...reports] = await running;
  const fault = reports.find((report) => report.fault)?.fault;
  if (fault) throw new ScenarioError(`The measurement stopped. ${fault.message}`);
  return Math.round(rate);
}

/**
 * The programs take turns, so that noise on the machine affects them alike. The first run of each is only a warm-up.
 */
export async function measure(measuredPrograms: MeasuredProgram[], size: number): Promise<Measurement> {
  const counts = measuredPrograms[0]?.submission.definition.benchmark?.threads ?? [];
  const benchmarks = measuredPrograms.map((measured) => ({
    measured,
    pool: new WorkerPool(),
    rates: counts.map((): number[] => []),
  }));
  for (let run = 0; run <= RUNS; run++) {
    for (const [index, count] of counts.entries()) {
      for (const { measured, pool, rates } of benchmarks) rates[index]?.push(await rateOf(measured, pool, size, count));
    }
  }
  const summary = ([, ...rates]: number[], index: number): Rate => ({
    threads: counts[index] as number,
    median: rates.toSorted((a, b) => a - b)[RUNS >> 1] as number,
    least: Math.min(...rates),
    most: Math.max(...rates),
  });
  return { cores: availableParallelism(), runs: RUNS, series: benchmarks.map(({ rates }) => rates.map(summary)) };
}
