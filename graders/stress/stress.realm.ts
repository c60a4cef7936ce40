// Runs inside the submission's realm on each worker thread. It drives the calls and records them, and judges nothing.
import type { Workload } from "../authoring/declaration";
import { show } from "../realm/show";
import { construct, faultFrom, type Instance, invoke, type Program, type ProgramFactory } from "../realm/submission";
import type { Call } from "../scenario/scenario";
import {
  CLOCK,
  END,
  finishedOf,
  IS_TEXT,
  itemAt,
  type Plan,
  PUT,
  PUTTING,
  progressOf,
  RECORD_WORDS,
  RESULT,
  START,
  STOP,
  TAG,
  TAKEN,
  TAKING,
  type ThreadReport,
} from "./plan";
import { ThreadMachine } from "./thread-machine";

type Flow = Extract<Workload, { kind: "flow" }>;

/** How long one side of a flow stalls: long enough for the other side to empty or fill the queue and wait there. */
const STALL_MS = 15;

class WorkloadRunner {
  readonly report: Omit<ThreadReport, "shortages"> = { records: 0, texts: ["undefined"], longest: 0 };
  readonly #calls: Plan["calls"][number];

  constructor(
    private readonly program: Program,
    private readonly plan: Plan,
    private readonly machine: ThreadMachine,
    private readonly log: Int32Array,
  ) {
    this.#calls = plan.calls[machine.id] ?? [];
  }

  /**
   * Each thread runs the constructor in turn, on zeroed memory. Thread 0 goes last, so its writes are the ones that
   * stay.
   */
  #construct(): Instance {
    let instance: Instance | undefined;
    for (let turn = this.plan.calls.length - 1; turn >= 0; turn--) {
      this.machine.barrier();
      if (turn !== this.machine.id) continue;
      this.machine.reset();
      instance = construct(this.program, this.machine, this.plan.size);
      this.machine.constructing = false;
    }
    this.machine.barrier();
    return instance as Instance;
  }

  /** Makes one call and records it in the log. */
  #call(instance: Instance, method: string, args: number[], tag: number): unknown {
    const { report, log, machine } = this;
    const at = RECORD_WORDS * report.records++;
    log[at + TAG] = tag;
    log[at + END] = 0;
    machine.beginCall();
    const start = Atomics.add(machine.control, CLOCK, 1) + 1;
    log[at + START] = start;
    const result = invoke(instance, method, args);
    // The submission may have caught `HALT` and returned anything, and such a result must not be recorded.
    machine.checkStop();
    const isInteger = typeof result === "number" && result === (result | 0);
    log[at + IS_TEXT] = Number(!isInteger);
    log[at + RESULT] = isInteger
      ? result
      : result === undefined
        ? 0
        : report.texts.push(show(result).slice(0, 200)) - 1;
    const end = Atomics.add(machine.control, CLOCK, 1) + 1;
    log[at + END] = end;
    report.longest = Math.max(report.longest, end - start);
    return result;
  }

  #progress(): void {
    Atomics.add(this.machine.control, progressOf(this.machine.id), 1);
  }

  /** Makes the scenario's calls `count` times, on a new object each time if `fresh`. */
  repeat(count: number, fresh: boolean): void {
    const lastStage = Math.max(...this.plan.calls.flat().map(({ stage }) => stage));
    let instance: Instance | undefined;
    for (let round = 0, tag = 0; round < count; round++) {
      if (fresh || !instance) instance = this.#construct();
      for (let stage = 0; stage <= lastStage; stage++) {
        if (lastStage > 0) this.machine.barrier();
        for (const call of this.#calls) {
          if (call.stage !== stage) continue;
          this.#call(instance, call.method, call.args, tag++);
          this.#progress();
        }
      }
    }
  }

  /** Repeats the thread's calls for a benchmark, without recording them, until it is stopped. */
  runUntilStopped(): never {
    const instance = this.#construct();
    const { put } = this.plan;
    for (let allowed = 0; ; ) {
      for (const { method, args } of this.#calls) {
        if (method === put) allowed = (allowed || this.#waitForRoom()) - 1;
        this.machine.beginCall();
        const result = invoke(instance, method, args);
        this.machine.checkStop();
        if (put === undefined || method === put || result !== undefined) this.#progress();
      }
    }
  }

  /**
   * Gives how many items this thread of a benchmark may put before it asks again. Asking for each item would make the
   * threads contend for the counts, which would then be measured too.
   */
  #waitForRoom(): number {
    const { calls, room, put } = this.plan;
    for (;;) {
      let inside = 0;
      for (const [thread, [first]] of calls.entries())
        inside += (first?.method === put ? 1 : -1) * Atomics.load(this.machine.control, progressOf(thread));
      // Every other thread may be about to use a share of its own. Half the room is kept for those.
      if (inside <= room / 2) return Math.max(1, Math.floor(room / (4 * calls.length)));
      this.machine.pause(0.02);
    }
  }

  produce({ items }: Flow): void {
    const { control } = this.machine;
    const { room, holdBack } = this.plan;
    const { method } = this.#calls[0] as Call;
    const instance = this.#construct();
    for (let index = Atomics.add(control, PUTTING, 1); index < items; index = Atomics.add(control, PUTTING, 1)) {
      while (holdBack && index - Atomics.load(control, TAKEN) >= room) this.machine.pause(0.02);
      if (index === items >> 1) this.machine.pause(STALL_MS);
      this.#call(instance, method, [itemAt(index)], index);
      Atomics.add(control, PUT, 1);
      this.#progress();
    }
  }

  /**
   * Holds a consumer back when the count of items taken nears a power of two, until the producers are past it. An index
   * that wraps round does harm only if there are items inside at that moment.
   */
  #lagBehind(items: number): void {
    const { control } = this.machine;
    const taken = Atomics.load(control, TAKEN);
    const boundary = 1 << (32 - Math.clz32(taken));
    const margin = this.plan.room >> 2;
    if (boundary - taken > margin) return;
    while (Atomics.load(control, PUT) < Math.min(items, boundary + margin)) this.machine.pause(0.1);
  }

  consume({ items, prefill = 0 }: Flow): void {
    const { control } = this.machine;
    const { holdBack } = this.plan;
    const { method } = this.#calls[0] as Call;
    const instance = this.#construct();
    while (Atomics.load(control, PUT) < prefill) this.machine.pause(0.2);
    if (prefill > 0) this.machine.pause(STALL_MS);
    // A take that may block is made only after claiming one of the items, so that it is sure to return. A take that
    // never blocks is repeated until nothing more can come.
    for (let empty = 0; holdBack ? Atomics.load(control, TAKEN) <= items : Atomics.add(control, TAKING, 1) < items; ) {
      this.#lagBehind(items);
      const allPut = Atomics.load(control, PUT) === items;
      if (this.#call(instance, method, [], 0) !== undefined || !holdBack) {
        Atomics.add(control, TAKEN, 1);
        this.#progress();
      } else if (allPut) {
        return;
      } else {
        // The log has room for only as many empty results as there are items, so any further ones are dropped.
        if (++empty > items) this.report.records--;
        this.machine.pause(0.02);
      }
    }
  }
}

/**
 * Runs one thread's part of a workload, and returns its `ThreadReport` as JSON. `buffers` were cloned into this realm,
 * and are the thread's log, the control block, and then one for each region.
 */
export function run(
  submission: ProgramFactory,
  driver: ProgramFactory | undefined,
  planJson: string,
  thread: number,
  buffers: SharedArrayBuffer[],
): string {
  const plan: Plan = JSON.parse(planJson);
  const { workload } = plan;
  const [log, control, ...arrays] = buffers.map((buffer) => new Int32Array(buffer));
  const machine = new ThreadMachine(thread, plan, control as Int32Array, arrays);
  const runner = new WorkloadRunner({ submission, driver }, plan, machine, log as Int32Array);
  try {
    if (plan.isBenchmark) runner.runUntilStopped();
    else if (workload.kind === "rounds") runner.repeat(workload.rounds, true);
    else if (workload.kind === "laps") runner.repeat(workload.laps, false);
    else if (thread < workload.producers) runner.produce(workload);
    else runner.consume(workload);
  } catch (thrown) {
    if (!Atomics.exchange(machine.control, STOP, 1)) machine.fault = faultFrom(thrown, machine.line);
  }
  Atomics.store(machine.control, finishedOf(thread), 1);
  return JSON.stringify({
    ...runner.report,
    fault: machine.fault,
    shortages: machine.shortages,
  } satisfies ThreadReport);
}
