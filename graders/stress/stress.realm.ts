// Runs inside the submission's realm on each worker thread. It drives the calls and records them, and judges nothing.
import type { Workload } from "../problem/definition";
import { show } from "../realm/show";
import { construct, faultFrom, type Instance, invoke, type ProgramFactory } from "../realm/submission";
import {
  type Account,
  ARRIVALS,
  CLOCK,
  finishedOf,
  itemAt,
  type Plan,
  PUT,
  progressOf,
  STOP,
  TAKEN,
  TAKING,
} from "./plan";
import { ThreadMachine } from "./thread-machine";

/** Long enough for the other side to run the queue empty or full, and wait there. */
const STALL_MS = 15;

class Runner {
  readonly account: Account = { history: [], taken: [] };
  #barriers = 0;

  constructor(
    private readonly factory: ProgramFactory,
    private readonly plan: Plan,
    private readonly machine: ThreadMachine,
  ) {}

  #barrier(): void {
    const { control } = this.machine;
    const goal = ++this.#barriers * this.plan.threads;
    if (Atomics.add(control, ARRIVALS, 1) + 1 === goal) Atomics.notify(control, ARRIVALS);
    for (let seen = Atomics.load(control, ARRIVALS); seen < goal; seen = Atomics.load(control, ARRIVALS)) {
      Atomics.wait(control, ARRIVALS, seen, 2);
      this.machine.nap(0);
    }
  }

  /** Each thread constructs in turn on zeroed memory. Thread 0 goes last, so its writes are the ones that stay. */
  #construct(): Instance {
    let instance: Instance | undefined;
    for (let turn = this.plan.threads - 1; turn >= 0; turn--) {
      this.#barrier();
      if (turn !== this.machine.id) continue;
      this.machine.reset();
      instance = construct(this.factory, this.machine, this.plan.size);
      this.machine.constructing = false;
    }
    this.#barrier();
    return instance as Instance;
  }

  #call(instance: Instance, method: string, args: number[]): unknown {
    this.machine.beginCall();
    const result = invoke(instance, method, args);
    // The submission may have caught the halt and returned anything.
    this.machine.checkStop();
    return result;
  }

  rounds(count: number): void {
    const { control, id } = this.machine;
    for (let round = 0; round < count; round++) {
      const instance = this.#construct();
      for (const [index, { method, args }] of (this.plan.calls[id] ?? []).entries()) {
        const record = { round, index, start: Atomics.add(control, CLOCK, 1) };
        this.account.history.push(record);
        const result = show(this.#call(instance, method, args));
        Object.assign(record, { result, end: Atomics.add(control, CLOCK, 1) });
        Atomics.add(control, progressOf(id), 1);
      }
    }
  }

  produce({ put, items }: Extract<Workload, { kind: "flow" }>): void {
    const { control, id } = this.machine;
    const { room, holdBack } = this.plan;
    const instance = this.#construct();
    for (let index = 0; index < items; index++) {
      while (holdBack && index - Atomics.load(control, TAKEN) >= room) this.machine.nap(0.05);
      if (index === items >> 1) this.machine.nap(STALL_MS);
      this.#call(instance, put, [itemAt(index)]);
      const inside = index + 1 - Atomics.load(control, TAKING);
      if (!holdBack && inside > room) {
        this.machine.fail("wrong-result", `${put}() returned with ${inside} items inside, so it had to wait.`);
      }
      Atomics.add(control, PUT, 1);
      Atomics.add(control, progressOf(id), 1);
    }
  }

  consume({ take, items, prefill = 0 }: Extract<Workload, { kind: "flow" }>): void {
    const { control, id } = this.machine;
    const instance = this.#construct();
    while (Atomics.load(control, PUT) < prefill) this.machine.nap(0.2);
    if (prefill > 0) this.machine.nap(STALL_MS);
    // A call that may block is made only with a ticket. One that may not is repeated until nothing more can come.
    while (this.plan.holdBack || Atomics.add(control, TAKING, 1) < items) {
      const allPut = Atomics.load(control, PUT) === items;
      const result = this.#call(instance, take, []);
      if (result === undefined && this.plan.holdBack) {
        if (allPut) return;
        this.machine.nap(0.05);
        continue;
      }
      if (
        this.account.taken.push(typeof result === "number" && result === (result | 0) ? result : show(result)) > items
      )
        return;
      Atomics.add(control, TAKEN, 1);
      Atomics.add(control, progressOf(id), 1);
    }
  }
}

/** `buffers` were cloned into this realm: the control block, then one for each region. */
export function run(factory: ProgramFactory, planJson: string, thread: number, buffers: SharedArrayBuffer[]): string {
  const plan: Plan = JSON.parse(planJson);
  const [control, ...arrays] = buffers.map((buffer) => new Int32Array(buffer));
  const machine = new ThreadMachine(thread, plan, control as Int32Array, arrays);
  const runner = new Runner(factory, plan, machine);
  try {
    if (plan.workload.kind === "rounds") runner.rounds(plan.workload.rounds);
    else if (thread === 0) runner.produce(plan.workload);
    else runner.consume(plan.workload);
  } catch (thrown) {
    if (!Atomics.exchange(machine.control, STOP, 1)) machine.fault = faultFrom(thrown, machine.line);
  }
  Atomics.store(machine.control, finishedOf(thread), 1);
  return JSON.stringify({ ...runner.account, fault: machine.fault } satisfies Account);
}
