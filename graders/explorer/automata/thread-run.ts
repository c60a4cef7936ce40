// Runs inside the submission's realm. Builds one thread's object and runs calls on it, giving each step its result from
// a list of inputs. At the first step that has no result, it stops the call by throwing `HALT`.

import { Cell, type Root } from "../../realm/probes";
import { show } from "../../realm/show";
import {
  construct,
  endlessLoop,
  type Fault,
  faultFrom,
  HALT,
  type Instance,
  invoke,
  LOCAL_WORK_LIMIT,
  type Program,
} from "../../realm/submission";
import type { FindingKind } from "../../report/report";
import type { Call } from "../../scenario/scenario";
import { current, type Machine } from "../../sync/machine";
import { FIRST_ADDRESS, type Region, type Result, type Step, type StepKind } from "../../sync/step";
import type { Output } from "./protocol";
import { StateTracker } from "./state-tracker";

/** A call to make, or the result of a step. */
export type Input = Call | Result;

/** Gives the result of a step beyond those in the list. Giving none stops the call. */
type Answer = (step: Step, run: ThreadRun) => Result | undefined;

/** How a thread's object is made. */
export interface ObjectOrigin {
  program: Program;
  size: number;
  thread: number;
  /** The results of the constructor's steps. */
  constructorResults: Result[];
}

/** One call to run. Its inputs are the call itself, and then the results of its steps. */
export interface CallRun {
  thread: number;
  inputs: Input[];
  /** The probes at which to take snapshots, as `plan()` gave them after an earlier run of the same inputs. */
  plan?: readonly number[];
  answer?: Answer;
}

const MAX_OUTPUT_LINES = 8;
const [CONSTRUCTION_COST, PLAY_COST] = [50, 20];

export class ThreadRun extends StateTracker implements Machine {
  readonly regions: Region[] = [];
  instance: Instance | undefined;
  /** Printed since the last input. */
  output: Output[] = [];
  localWork = 0;
  /** Whether the operation has asked which thread it is on. */
  askedThreadId = false;
  /** How the operation ended: before a step, with a fault, or else with its result. */
  pending: Step | undefined;
  fault: Fault | undefined;
  result = "";
  // The remaining fields belong to the current call.
  #thread: number;
  #inputs: Input[];
  #answer: Answer | undefined;
  #halted = false;
  #workAtStep = 0;
  #loopLine = 0;
  #cost = CONSTRUCTION_COST;

  constructor({ program, size, thread, constructorResults }: ObjectOrigin, answer?: Answer) {
    super();
    this.#thread = thread;
    this.#inputs = constructorResults;
    this.#answer = answer;
    try {
      const instance = construct(program, this, size);
      this.checkHalted();
      this.instance = instance;
      this.constructing = false;
    } catch (thrown) {
      this.#caught(thrown);
    }
    this.#spend();
  }

  get thread(): number {
    this.askedThreadId = true;
    return this.#thread;
  }

  /** The whole private heap, between operations. */
  get roots(): Root[] {
    const { object, moduleVariables } = this.instance as Instance;
    return [() => object, ...moduleVariables.map((read) => new Cell(read))];
  }

  /** Makes the heap as it is now the base of later snapshots. */
  takeAsBase(): this {
    this.#cost += this.takeBase(this.roots);
    return this;
  }

  runCall(callRun: CallRun): this {
    this.begin(callRun.plan);
    this.#thread = callRun.thread;
    this.#inputs = callRun.inputs;
    this.#answer = callRun.answer;
    this.pending = this.fault = undefined;
    this.#halted = this.askedThreadId = false;
    this.localWork = this.#loopLine = this.line = 0;
    current.machine = this;
    try {
      const { method, args } = this.#consume() as Call;
      const result = invoke(this.instance as Instance, method, args);
      this.checkHalted();
      if (this.inputs < callRun.inputs.length) this.#diverged();
      this.result = show(result);
    } catch (thrown) {
      this.#caught(thrown);
    }
    this.#spend();
    return this;
  }

  #caught(thrown: unknown): void {
    const wasHalted = this.#halted;
    this.#halted = true;
    if (!wasHalted) this.fault = faultFrom(thrown, this.line);
  }

  #spend(): void {
    this.#cost += PLAY_COST + (this.inputs >> 1) + Math.floor(this.localWork / 20) + this.snapshotCost;
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const cost = this.#cost;
    this.#cost = 0;
    return cost;
  }

  #consume(): Input {
    this.#workAtStep = this.localWork;
    if (this.output.length > 0) this.output = [];
    return this.#inputs[this.inputs++] as Input;
  }

  #diverged(): never {
    return this.fail("misuse", "The code took different steps when it was run again on the same values.");
  }

  #halt(): never {
    this.#halted = true;
    throw HALT;
  }

  protected checkHalted(): void {
    if (this.#halted) throw HALT;
  }

  iteration(line: number): void {
    this.line = line;
    this.#loopLine = line;
    this.called();
  }

  called(): void {
    this.checkHalted();
    if (++this.localWork - this.#workAtStep <= LOCAL_WORK_LIMIT) return;
    this.line = this.#loopLine || this.line;
    // After earlier long delays that did end, this is more likely a back-off that has grown than an endless loop.
    const inconclusive = this.#workAtStep > LOCAL_WORK_LIMIT / 20;
    this.fault = { kind: "livelock", message: endlessLoop(this.line), line: this.line, inconclusive };
    this.#halt();
  }

  allocate(type: Region["type"], length: number): Region {
    const last = this.regions.at(-1);
    const region = { type, length, base: last ? last.base + last.length : FIRST_ADDRESS };
    this.regions.push(region);
    return region;
  }

  directBuffer(): undefined {
    return undefined;
  }

  step(kind: StepKind, address: number, a: number, b: number, wide?: string): Result {
    this.checkHalted();
    const inputs = this.#inputs;
    if (this.inputs === inputs.length) {
      const step = { kind, address, a, b, wide };
      const result = this.#answer?.(step, this);
      if (result === undefined) {
        this.pending = step;
        this.#halt();
      }
      inputs.push(result);
    }
    return this.#consume() as Result;
  }

  yield(): void {}

  print(values: unknown[]): void {
    if (this.#halted || this.inputs < this.#inputs.length || this.output.length > MAX_OUTPUT_LINES) return;
    const { line } = this;
    const text =
      this.output.length === MAX_OUTPUT_LINES
        ? "(further output is dropped)"
        : values.map((value) => (typeof value === "string" ? value : show(value))).join(" ");
    this.output.push({ line, text: text.slice(0, 200) });
  }

  fail(kind: FindingKind, message: string): never {
    this.checkHalted();
    this.fault = { kind, message, line: this.line };
    return this.#halt();
  }
}
