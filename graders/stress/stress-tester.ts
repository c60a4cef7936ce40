import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Explorer, Verdict } from "../explorer/explorer";
import { fillInNames } from "../explorer/names";
import { nodesReserved } from "../explorer/world";
import { Monitor } from "../linearizability/monitor";
import type { Definition, Workload } from "../problem/definition";
import { numbered, parseScenario } from "../problem/scenario";
import type { Finding } from "../report/report";
import { counted, listed } from "../report/wording";
import { judgeFlow, judgeRounds } from "./judge";
import { type Account, CONTROL_WORDS, type Plan, PUT, progressOf } from "./plan";
import { supervise } from "./supervisor";

export interface Assignment {
  program: string;
  plan: string;
  thread: number;
  buffers: SharedArrayBuffer[];
}

/** Worker threads are slow to start, so they are kept for all workloads. */
export class Threads {
  readonly #workers: { worker: Worker; ready: Promise<unknown> }[] = [];

  async take(count: number): Promise<Worker[]> {
    while (this.#workers.length < count) {
      const worker = new Worker(join(__dirname, "thread.main.cjs"), { resourceLimits: { maxOldGenerationSizeMb: 96 } });
      this.#workers.push({ worker, ready: once(worker, "message") });
    }
    const taken = this.#workers.slice(0, count);
    await Promise.all(taken.map(({ ready }) => ready));
    return taken.map(({ worker }) => worker);
  }
}

export class StressTester {
  constructor(
    private readonly definition: Definition,
    private readonly program: string,
    private readonly explorer: Explorer,
    private readonly threads: Threads,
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

  #cast(workload: Workload): Pick<Plan, "calls"> & { labels: string[] } {
    if (workload.kind === "rounds") {
      const { threads, labels } = parseScenario(workload.scenario, workload.size, this.definition);
      return { calls: threads, labels };
    }
    const methods = [workload.put, ...Array.from({ length: workload.consumers }, () => workload.take)];
    return {
      calls: [],
      labels: numbered(methods.map((method) => this.definition.operations[method]?.role ?? "thread")),
    };
  }

  async #run(workload: Workload): Promise<{ operations: number; finding?: Finding }> {
    const { calls, labels } = this.#cast(workload);
    const built = this.explorer.construct(workload.size, labels.length);
    if ("kind" in built) return { operations: 0, finding: built };
    const { size, layout } = built;
    const holdBack = this.definition.sizeName === "nodes";
    const plan: Plan = {
      workload,
      size,
      calls,
      holdBack,
      regions: layout.regions,
      threads: labels.length,
      room: holdBack ? size - Math.max(1, nodesReserved(layout)) : size,
      linked: /loadLinked|storeConditional/.test(this.program),
    };
    const buffers = [CONTROL_WORDS, ...plan.regions.map(({ length }) => length)].map(
      (words) => new SharedArrayBuffer(4 * words),
    );
    const [control = new Int32Array(), ...arrays] = buffers.map((buffer) => new Int32Array(buffer));
    const replies = (await this.threads.take(plan.threads)).map(async (worker, thread): Promise<Account> => {
      worker.postMessage({ program: this.program, plan: JSON.stringify(plan), thread, buffers } satisfies Assignment);
      return JSON.parse((await once(worker, "message"))[0]);
    });
    const [{ stuck, cutShort }, accounts] = await Promise.all([supervise(plan, control, arrays), Promise.all(replies)]);

    const fault = accounts.find((account) => account.fault)?.fault;
    const waits = stuck?.map(
      ({ thread, line, asleep }) => `${labels[thread]} ${asleep ? "sleeps" : "waits"} after line ${line}`,
    );
    const finding: Finding | undefined =
      (fault && { ...fault, message: fillInNames(fault.message, layout) }) ??
      (workload.kind === "rounds"
        ? judgeRounds(plan, accounts, new Monitor(this.definition.model(size), plan.threads))
        : judgeFlow(workload.take, workload.items, accounts, !cutShort && control[PUT] === workload.items)) ??
      (waits && {
        kind: stuck?.every(({ asleep }) => asleep) ? "deadlock" : "livelock",
        message: `No operation can finish, though one should: ${listed(waits)}.`,
      });
    const operations = labels.reduce((sum, _, thread) => sum + (control[progressOf(thread)] as number), 0);
    const context = `Found on real threads with ${this.definition.sizeName} ${size}, in a run of ${counted(operations, "operation")}.`;
    return { operations, finding: finding && { ...finding, context, threads: finding.trace && labels } };
  }
}
