// Runs a check's workloads on real threads, judges what the threads recorded, and words the finding.
import type { Workload } from "../authoring/declaration";
import { fillInNames, namesIn } from "../explorer/execution/names";
import { type LoadedSubmission, nodesReserved, type System } from "../explorer/execution/system";
import type { Operation } from "../linearizability/history";
import type { Model } from "../linearizability/model";
import { scenarioOfWorkload } from "../problem/definition";
import type { Coverage, Finding, Verdict } from "../report/report";
import { counted, stuckMessage } from "../report/wording";
import type { ProgramText } from "../sandbox/realm";
import { describeSize, parseScenario } from "../scenario/scenario";
import { Deadline } from "./deadline";
import { judgeFlow } from "./judge-flow";
import { judgeRounds } from "./judge-rounds";
import { CLOCK, CONTROL_WORDS, type Plan, progressOf, RECORD_WORDS, sharedWords, type ThreadReport } from "./plan";
import { type Evidence, historyOf, lastRound, openCalls, type Recorded, traceOf } from "./record";
import { smallerRounds, stagedCalls } from "./shrink-round";
import { type Ending, type Stuck, supervise } from "./supervisor";
import { WorkerPool } from "./worker-pool";

/**
 * How much time a check may add to its workloads on a busy machine. Time that a workload leaves unused is added to it.
 */
const RESERVE_MS = 2000;
/** The workload with which a part of a failed round is run again by itself. */
const RERUN = { kind: "rounds", rounds: 60, milliseconds: 150 } as const;

/** What the threads did in one workload. */
interface Run extends Ending {
  plan: Plan;
  history: Recorded[];
  reports: ThreadReport[];
  operations: number;
  /** The clock's last tick. */
  now: number;
  /** The milliseconds that were left of the workload's time and its reserve. */
  unused: number;
}

function logWords(workload: Workload, calls: number): number {
  if (workload.kind === "flow") return RECORD_WORDS * (2 * workload.items + 2);
  return RECORD_WORDS * calls * (workload.kind === "laps" ? workload.laps : workload.rounds);
}

function faultEvidence({ layout }: System, history: Operation[], reports: ThreadReport[]): Evidence | undefined {
  const thread = reports.findIndex(({ fault }) => fault);
  const fault = reports[thread]?.fault;
  if (!fault) return undefined;
  const culprit = history.find((call) => call.thread === thread && call.result === undefined);
  const message = fillInNames(fault.message, layout);
  return { kind: fault.kind, message, line: fault.line || undefined, calls: history, culprit };
}

function stuckEvidence({ scenario }: System, history: Operation[], stuck: Stuck[] = []): Evidence | undefined {
  const calling = stuck.filter(({ thread }) =>
    history.some((call) => call.thread === thread && call.result === undefined),
  );
  if (calling.length === 0) return undefined;
  const waits = calling.map(
    ({ thread, line, asleep }) => `${scenario.labels[thread]} ${asleep ? "sleeps" : "spins"} at line ${line}`,
  );
  return {
    kind: calling.every(({ asleep }) => asleep) ? "deadlock" : "livelock",
    message: stuckMessage(waits),
    calls: history,
  };
}

/**
 * Whether some call overlapped `maxOverlap` others, so that a failure must be ignored. The problem lets a solution
 * assume that this never happens. Each overlapping call takes two ticks, and the test allows for one more call on each
 * thread.
 */
function exceedsMaxOverlap({ plan: { workload, calls }, history, reports, now }: Run): boolean {
  if (workload.kind !== "flow" || !workload.maxOverlap) return false;
  const unfinished = history.filter(({ result }) => result === undefined).map(({ start }) => now - start);
  return Math.max(...unfinished, ...reports.map(({ longest }) => longest)) >= 2 * (workload.maxOverlap - calls.length);
}

/**
 * Returns a note if a pool ran out before the failure. Code that mistakes 0 for a node goes wrong far from the cause.
 */
function shortageNote(system: System, { plan, history, reports }: Run, { culprit }: Evidence): string | undefined {
  const until = culprit?.end ?? Number.POSITIVE_INFINITY;
  const earlier = history.filter(({ start }) => start < until);
  // Each round has an object of its own, and only the last one counts.
  const since = plan.workload.kind === "rounds" ? Math.min(...lastRound(earlier).map(({ start }) => start)) : 0;
  const [first] = reports
    .flatMap(({ shortages }) => shortages)
    .filter(({ tick }) => since <= tick && tick < until)
    .sort((a, b) => a.tick - b.tick);
  if (!first) return undefined;
  const pool = namesIn(system).address(first.pool);
  return `Before this, ${pool} was exhausted: ${pool}.alloc()${first.line ? ` on line ${first.line}` : ""} returned 0, since every node was in use.`;
}

function findingOf(system: System, run: Run, evidence: Evidence, context: string): Finding {
  const { kind, message, line, calls } = evidence;
  const notes = [
    shortageNote(system, run, evidence),
    run.plan.workload.kind === "rounds"
      ? "The trace shows every call that had been made on the object. One that returned the right result may still be the cause."
      : run.history.length > calls.length && "Only the calls that matter are shown.",
  ].filter((note): note is string => Boolean(note));
  const threads = system.scenario.labels;
  return {
    kind,
    message,
    line,
    context,
    notes: notes.length > 0 ? notes : undefined,
    threads,
    trace: traceOf(evidence),
  };
}

export class StressTester {
  readonly #threads = new WorkerPool();

  constructor(
    private readonly submission: LoadedSubmission,
    private readonly program: ProgramText,
  ) {}

  /** Starts the threads that the workloads will need, without waiting for them. */
  prepare(workloads: readonly Workload[]): void {
    const { definition } = this.submission;
    const counts = workloads.map(
      (workload) => parseScenario(scenarioOfWorkload(workload), 1, definition).threads.length,
    );
    // A thread that fails to start is reported when a workload waits for it.
    this.#threads.start(Math.max(0, ...counts)).catch(() => {});
  }

  async check(workloads: readonly Workload[]): Promise<Verdict> {
    const coverage: Coverage & { workloads: number; operations: number } = {
      extent: "sampled",
      workloads: 0,
      operations: 0,
    };
    let reserve = RESERVE_MS;
    for (const workload of workloads) {
      coverage.workloads++;
      const { definition } = this.submission;
      const system = this.submission.systemFor(
        parseScenario(scenarioOfWorkload(workload), this.submission.sizeWithReservedNodes(workload.size), definition),
      );
      if ("kind" in system) return { coverage, finding: system };
      const run = await this.#run(this.#planOf(system, workload), reserve);
      reserve = run.unused;
      coverage.operations += run.operations;
      if (run.isCutShort) coverage.cutShort = (coverage.cutShort ?? 0) + 1;
      const finding = await this.#judge(system, run);
      if (finding) return { coverage, finding };
    }
    return { coverage };
  }

  #planOf({ scenario: { size, threads: calls }, layout }: System, workload: Workload): Plan {
    const holdBack = this.submission.definition.sizeName === "nodes";
    const room = holdBack ? size - Math.max(1, nodesReserved(layout)) : size;
    const linked = /loadLinked|storeConditional/.test(this.program.submission);
    return { workload, size, calls, holdBack, regions: layout.regions, room, linked };
  }

  async #run(plan: Plan, reserve: number): Promise<Run> {
    const { workload, calls, regions } = plan;
    const [control, arrays] = [sharedWords(CONTROL_WORDS), regions.map(({ length }) => sharedWords(length))];
    const logs = calls.map(({ length }) => sharedWords(logWords(workload, length)));
    await this.#threads.start(calls.length);
    const replies = logs.map((log, thread) => {
      const buffers = [log, control, ...arrays].map(({ buffer }) => buffer);
      return this.#threads.run({ program: this.program, plan: JSON.stringify(plan), thread, buffers });
    });
    const deadline = new Deadline(workload.milliseconds, reserve);
    const [ending, reports] = await Promise.all([supervise(plan, control, arrays, deadline), Promise.all(replies)]);
    return {
      ...ending,
      unused: deadline.unused,
      plan,
      reports,
      history: historyOf(plan, logs, reports),
      operations: calls.reduce((sum, _, thread) => sum + (control[progressOf(thread)] as number), 0),
      now: control[CLOCK] as number,
    };
  }

  async #judge(system: System, run: Run): Promise<Finding | undefined> {
    const { definition } = this.submission;
    const { plan, history } = run;
    const size = definition.sizeName && ` with ${describeSize(plan.size, definition.sizeName)}`;
    const context = `Found on real threads${size}, in a run of ${counted(run.operations, "operation")}.`;
    if (plan.workload.kind === "rounds") {
      const model = definition.model(plan.size);
      const failed = judgeRounds(model, history);
      if (failed) return findingOf(system, ...(await this.#shrink(model, run, failed)), context);
    }
    const shown = plan.workload.kind === "rounds" ? lastRound(history) : openCalls(history, definition);
    const evidence =
      judgeFlow(plan, history) ?? faultEvidence(system, shown, run.reports) ?? stuckEvidence(system, shown, run.stuck);
    return evidence && !exceedsMaxOverlap(run) ? findingOf(system, run, evidence, context) : undefined;
  }

  /** Looks for a run of fewer calls that fails with the same message. If there is none, it returns the given run. */
  async #shrink(model: Model, run: Run, failed: Evidence): Promise<[Run, Evidence]> {
    const { plan } = run;
    for (const part of smallerRounds(model, failed.calls, failed.culprit as Operation)) {
      const workload = { ...plan.workload, ...RERUN, scenario: scenarioOfWorkload(plan.workload) };
      const rerun = await this.#run({ ...plan, workload, calls: stagedCalls(part, plan.calls.length) }, RESERVE_MS);
      const again = judgeRounds(model, rerun.history);
      if (again?.message === failed.message) return [rerun, again];
    }
    return [run, failed];
  }
}
