// Runs `sync` on a real thread over real shared memory, pausing at seeded moments when asked to.
import { Probes } from "../realm/probes";
import { type Fault, HALT } from "../realm/submission";
import type { FindingKind } from "../report/report";
import { codeAt } from "../report/wording";
import { BIG_INT64, realArray, type Value } from "../sync/arrays/elements";
import type { Machine } from "../sync/machine";
import { ALLOC } from "../sync/node-pool";
import { seededRandom } from "../sync/random";
import {
  FIRST_ADDRESS,
  type Memory,
  MISUSED,
  type RealThread,
  type Region,
  type Result,
  regionIndex,
  type Step,
  type StepKind,
} from "../sync/step";
import { ARRIVALS, AT_BARRIER, asleepOn, CLOCK, effortOf, GUARD, lineOf, type Plan, type Shortage, STOP } from "./plan";

/** This many loop iterations and calls count as one unit of effort for the supervisor. */
const ITERATIONS_PER_EFFORT = 4096;

export class ThreadMachine extends Probes implements Machine, RealThread {
  constructing = true;
  fault: Fault | undefined;
  readonly shortages: Shortage[] = [];
  readonly id: number;
  readonly random: (below: number) => number;
  readonly #idle = new Int32Array(new SharedArrayBuffer(4));
  #allocated = 0;
  #barriers = 0;
  #iterations = 0;
  #stepsInCall = 0;
  #effortInCall = 0;
  #wasShort = false;

  constructor(
    readonly thread: number,
    private readonly plan: Plan,
    readonly control: Int32Array,
    /** The memory of each region, in the order of `plan.regions`. */
    private readonly arrays: Int32Array<SharedArrayBuffer>[],
  ) {
    super();
    this.id = thread;
    this.random = seededRandom(plan.size * 8 + thread);
  }

  /** Clears shared memory before a construction. No other thread may be running. */
  reset(): void {
    for (const words of this.arrays) words.fill(0);
    this.control.fill(0, 0, FIRST_ADDRESS);
    this.#allocated = 0;
    this.#wasShort = false;
    this.constructing = true;
  }

  beginCall(): void {
    this.#stepsInCall = this.#effortInCall = 0;
  }

  checkStop(): void {
    if (Atomics.load(this.control, STOP)) throw HALT;
  }

  /** Tells the supervisor the current line and the work done, and halts if the workload has been stopped. */
  #reportEffort(effort: number): void {
    Atomics.store(this.control, lineOf(this.id), this.line);
    Atomics.add(this.control, effortOf(this.id), effort);
    this.checkStop();
  }

  pause(milliseconds: number): void {
    Atomics.wait(this.#idle, 0, 0, milliseconds);
    this.#reportEffort(1);
  }

  /** Waits until every thread has got this far. */
  barrier(): void {
    const { control } = this;
    const goal = ++this.#barriers * this.plan.calls.length;
    if (Atomics.add(control, ARRIVALS, 1) + 1 === goal) Atomics.notify(control, ARRIVALS);
    for (let seen = Atomics.load(control, ARRIVALS); seen < goal; seen = Atomics.load(control, ARRIVALS)) {
      this.sleep(AT_BARRIER, seen, Number.POSITIVE_INFINITY);
    }
  }

  iteration(line: number): void {
    this.line = line;
    this.called();
  }

  called(): void {
    if (++this.#iterations < ITERATIONS_PER_EFFORT) return;
    this.#iterations = 0;
    // A call that runs this long is probably spinning for a thread that has no core, and should give up its own.
    if (++this.#effortInCall > 1 && !this.plan.isBenchmark) this.pause(0.01);
    else this.#reportEffort(1);
  }

  allocate(type: Region["type"], length: number): Region {
    const region = this.plan.regions[this.#allocated++];
    if (region?.type === type && region.length === length) return region;
    return this.fail(
      "misuse",
      "The constructor makes different shared state each time it runs. Make the same arrays and locks, of the same sizes, every time.",
    );
  }

  /** The array that holds the word at a model address. */
  #arrayAt(address: number): Int32Array {
    return address < FIRST_ADDRESS
      ? this.control
      : (this.arrays[regionIndex(this.plan.regions, address)] as Int32Array);
  }

  /** The word's index in that array. */
  #indexAt(address: number): number {
    if (address < FIRST_ADDRESS) return address === AT_BARRIER ? ARRIVALS : address;
    const { regions } = this.plan;
    return address - (regions[regionIndex(regions, address)] as Region).base;
  }

  /** At full speed the submission gets real shared memory, unless pauses or links need every access to be a step. */
  directBuffer(region: Region): SharedArrayBuffer | undefined {
    const { workload, linked, regions } = this.plan;
    return workload.pauses || linked ? undefined : this.arrays[regions.indexOf(region)]?.buffer;
  }

  readonly #memory: Memory = {
    get: (address) => Atomics.load(this.#arrayAt(address), this.#indexAt(address)),
    set: (address, value) => Atomics.store(this.#arrayAt(address), this.#indexAt(address), value),
  };

  /** Takes a step by running its model under a lock that all threads share. */
  #guarded(step: Step): Result {
    while (Atomics.compareExchange(this.control, GUARD, 0, 1) !== 0) {
      Atomics.wait(this.control, GUARD, 1, 0.05);
      this.checkStop();
    }
    const result = step.kind.model(this.#memory, this.id, step, 0);
    Atomics.store(this.control, GUARD, 0);
    return result;
  }

  take(kind: StepKind, address: number, a = 0, b = 0, wide?: string): Result {
    const step = { kind, address, a, b, wide };
    if (!kind.real || (this.plan.linked && kind.access && kind.cost !== "wait")) return this.#guarded(step);
    return kind.real(this.#arrayAt(address), this.#indexAt(address), step, this);
  }

  step(kind: StepKind, address: number, a: number, b: number, wide?: string): Result {
    // With pauses, about one step in 24 is delayed at random. So is every 64th step of a call, because a thread that
    // takes so many is probably spinning, and should give up its core to the thread that it waits for.
    if (this.plan.workload.pauses && !this.constructing && (this.random(24) === 0 || ++this.#stepsInCall % 64 === 0)) {
      this.pause(0.01);
    }
    const result = this.take(kind, address, a, b, wide);
    // A constructor may drain a pool on purpose.
    if (kind === ALLOC && result === 0 && !this.constructing && !this.#wasShort) {
      this.#wasShort = true;
      this.shortages.push({ pool: address, line: this.line, tick: Atomics.load(this.control, CLOCK) });
    }
    if (result !== MISUSED) return result;
    const names = { address: () => "a mutex or condition", element: () => "an array", thread: String };
    return this.fail("misuse", `${codeAt(this.line)} ${kind.misuse?.({ kind, address, a, b }, names)}.`);
  }

  sleep(address: number, expected: Value, timeout: number): "ok" | "not-equal" | "timed-out" {
    this.#reportEffort(0);
    // A long time-out is cut to 50 ms so that the thread can be stopped. The explorer lets one fire early too.
    const forever = timeout === Number.POSITIVE_INFINITY;
    if (forever) Atomics.store(this.control, asleepOn(this.id), address);
    const [words, index] = [this.#arrayAt(address), this.#indexAt(address)];
    const limit = forever ? timeout : Math.min(timeout, 50);
    const result =
      typeof expected === "number"
        ? Atomics.wait(words, index, expected, limit)
        : Atomics.wait(realArray(words, BIG_INT64) as BigInt64Array, index / 2, expected, limit);
    Atomics.store(this.control, asleepOn(this.id), 0);
    this.#reportEffort(1);
    return result;
  }

  wakesSpuriously(): boolean {
    return this.plan.workload.pauses && this.random(16) === 0;
  }

  yield(): void {
    this.pause(0.001);
  }

  print(): void {}

  fail(kind: FindingKind, message: string): never {
    if (!Atomics.exchange(this.control, STOP, 1)) this.fault = { kind, message, line: this.line };
    throw HALT;
  }
}
