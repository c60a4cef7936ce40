import type { Workload } from "../authoring/declaration";
import { fillInNames } from "../explorer/names";
import { nodesReserved, type World, type Worlds } from "../explorer/world";
import type { Operation } from "../linearizability/history";
import { castOf } from "../problem/definition";
import { describeSize, parseScenario } from "../problem/scenario";
import type { Finding, Verdict } from "../report/report";
import { counted, stuckMessage } from "../report/wording";
import type { ProgramText } from "../sandbox/realm";
import { judgeFlow } from "./judge-flow";
import { judgeRounds } from "./judge-rounds";
import { type Account, CLOCK, CONTROL_WORDS, type Plan, progressOf, RECORD_WORDS, sharedWords } from "./plan";
import { type Evidence, historyOf, openCalls, type Recorded, traceOf } from "./record";
import { type Stuck, supervise } from "./supervisor";
import { Threads } from "./threads";

function logWords(workload: Workload, calls: number): number {
  if (workload.kind === "flow") return RECORD_WORDS * (2 * workload.items + 2);
  return RECORD_WORDS * calls * (workload.kind === "laps" ? workload.laps : workload.rounds);
}

function faultEvidence({ layout }: World, history: Operation[], accounts: Account[]): Evidence | undefined {
  const thread = accounts.findIndex(({ fault }) => fault);
  const fault = accounts[thread]?.fault;
  if (!fault) return undefined;
  const culprit = history.find((call) => call.thread === thread && call.result === undefined);
  const message = fillInNames(fault.message, layout);
  return { kind: fault.kind, message, line: fault.line || undefined, calls: history, culprit };
}

function stuckEvidence({ scenario }: World, history: Operation[], stuck: Stuck[] = []): Evidence | undefined {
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

/** Whether one call overlapped so many others that the problem's promise about the width of a count does not hold. */
function isExcused({ workload, calls }: Plan, history: Recorded[], accounts: Account[], now: number): boolean {
  if (workload.kind !== "flow" || !workload.maxOverlap) return false;
  const unfinished = history.filter(({ result }) => result === undefined).map(({ start }) => now - start);
  return Math.max(...unfinished, ...accounts.map(({ longest }) => longest)) >= 2 * (workload.maxOverlap - calls.length);
}

export class StressTester {
  readonly #threads = new Threads();

  constructor(
    private readonly worlds: Worlds,
    private readonly program: ProgramText,
  ) {}

  async check(workloads: readonly Workload[]): Promise<Verdict> {
    const coverage = { extent: "sampled" as const, workloads: 0, operations: 0 };
    for (const workload of workloads) {
      const { operations, finding } = await this.#run(workload);
      coverage.workloads++;
      coverage.operations += operations;
      if (finding) return { coverage, finding };
    }
    return { coverage };
  }

  async #run(workload: Workload): Promise<{ operations: number; finding?: Finding }> {
    const { definition } = this.worlds;
    const world = this.worlds.build(parseScenario(castOf(workload), this.worlds.fitted(workload.size), definition));
    if ("kind" in world) return { operations: 0, finding: world };
    const { size, threads: calls, labels } = world.scenario;
    const { regions } = world.layout;
    const holdBack = definition.sizeName === "nodes";
    const room = holdBack ? size - Math.max(1, nodesReserved(world.layout)) : size;
    const linked = /loadLinked|storeConditional/.test(this.program.submission);
    const plan: Plan = { workload, size, calls, holdBack, regions, room, linked };

    const [control, arrays] = [sharedWords(CONTROL_WORDS), regions.map(({ length }) => sharedWords(length))];
    const logs = calls.map(({ length }) => sharedWords(logWords(workload, length)));
    await this.#threads.start(calls.length);
    const replies = logs.map((log, thread) => {
      const buffers = [log, control, ...arrays].map(({ buffer }) => buffer);
      return this.#threads.run({ program: this.program, plan: JSON.stringify(plan), thread, buffers });
    });
    const [stuck, accounts] = await Promise.all([supervise(plan, control, arrays), Promise.all(replies)]);

    const history = historyOf(plan, logs, accounts);
    const operations = labels.reduce((sum, _, thread) => sum + (control[progressOf(thread)] as number), 0);
    const open = openCalls(history, definition);
    const evidence =
      (workload.kind === "rounds" ? judgeRounds(definition.model(size), history) : judgeFlow(plan, history)) ??
      faultEvidence(world, open, accounts) ??
      stuckEvidence(world, open, stuck);
    if (!evidence || isExcused(plan, history, accounts, control[CLOCK] as number)) return { operations };
    const { kind, message, line } = evidence;
    const context = `Found on real threads with ${describeSize(size, definition.sizeName)}, in a run of ${counted(operations, "operation")}.`;
    const notes = history.length > evidence.calls.length ? ["Only the calls that matter are shown."] : undefined;
    return { operations, finding: { kind, message, line, context, notes, threads: labels, trace: traceOf(evidence) } };
  }
}
