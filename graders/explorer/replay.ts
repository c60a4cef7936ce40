// Runs one thread's code from the start on a list of inputs, and stops it at the first step that has no answer.

import type { Call } from "../problem/scenario";
import { show } from "../realm/show";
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
} from "../realm/submission";
import type { FindingKind } from "../report/report";
import type { Machine } from "../sync/machine";
import { FIRST_ADDRESS, type Region, type Step, type StepKind } from "../sync/step";
import type { Output } from "./protocol";
import { Tracker } from "./tracker";

/** A call to make, or the result of a step. */
export type Input = Call | number;

export interface Script {
  program: Program;
  size: number;
  thread: number;
  /** The results of the constructor's steps. */
  prelude: number[];
  inputs: Input[];
  /** Asked for the result of a step beyond the inputs. Giving none ends the run. */
  answer?(step: Step, run: Replay): number | undefined;
  /** Told of each moment at which no operation is running. */
  rested?(instance: Instance, run: Replay): void;
}

const MAX_OUTPUT_LINES = 8;

export class Replay extends Tracker implements Machine {
  readonly thread: number;
  readonly regions: Region[] = [];
  constructing = true;
  instance: Instance | undefined;
  /** Printed since the last input. */
  output: Output[] = [];
  localWork = 0;
  /** How the run ended: before a step, with a fault, or else with the result of its last operation. */
  pending: Step | undefined;
  fault: Fault | undefined;
  result = "";
  #halted = false;
  #preludeUsed = 0;
  #workAtStep = 0;
  #loopLine = 0;

  constructor(
    private readonly script: Script,
    plan: readonly number[] = [],
  ) {
    super(plan);
    this.thread = script.thread;
    try {
      this.#run();
    } catch (thrown) {
      const wasHalted = this.#halted;
      this.#halted = true;
      if (!wasHalted) this.fault = faultFrom(thrown, this.line);
    }
  }

  get stepsTaken(): number {
    return this.#preludeUsed + this.inputs;
  }

  #run(): void {
    const { program, size, inputs, rested } = this.script;
    const instance = construct(program, this, size);
    this.checkHalted();
    this.instance = instance;
    this.moduleVariables = instance.moduleVariables;
    this.constructing = false;
    rested?.(instance, this);
    while (this.inputs < inputs.length) {
      const call = this.#consume();
      if (typeof call === "number") this.#diverged();
      this.rest();
      const result = invoke(instance, call.method, call.args);
      this.checkHalted();
      this.result = show(result);
      rested?.(instance, this);
    }
  }

  #consume(): Input {
    this.#workAtStep = this.localWork;
    if (this.output.length > 0) this.output = [];
    return this.script.inputs[this.inputs++] as Input;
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

  lap(line: number): void {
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

  bare(): undefined {
    return undefined;
  }

  step(kind: StepKind, address: number, a: number, b: number): number {
    this.checkHalted();
    const { prelude, inputs, answer } = this.script;
    const known = this.constructing ? prelude : inputs;
    if ((this.constructing ? this.#preludeUsed : this.inputs) === known.length) {
      const step = { kind, address, a, b };
      const result = answer?.(step, this);
      if (result === undefined) {
        this.pending = step;
        this.#halt();
      }
      known.push(result);
    }
    const input = this.constructing ? prelude[this.#preludeUsed++] : this.#consume();
    return typeof input === "number" ? input : this.#diverged();
  }

  yield(): void {}

  print(values: unknown[]): void {
    if (this.#halted || this.inputs < this.script.inputs.length || this.output.length > MAX_OUTPUT_LINES) return;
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
