// The written record of an execution, which becomes the trace of a finding and the entries of the debugger's frames.

import type { Operation } from "../../linearizability/history";
import type { TraceEntry } from "../../report/report";
import type { Move } from "../../scenario/schedule";
import type { Names, Result, Step } from "../../sync/step";
import type { Output } from "../automata/protocol";
import { stepOf } from "../automata/protocol";
import type { LoggedStep } from "../automata/turn";

/** A step with its entry, for the code that looks for a failure's cause. */
export interface TracedStep extends Pick<LoggedStep, "versions"> {
  operation: Operation;
  step: Step;
  result: Result;
  entry: TraceEntry;
}

export class Trace {
  readonly entries: TraceEntry[] = [];
  readonly steps: TracedStep[] = [];
  /** By move: a sentence on a step that a student may not think possible, such as a spurious wake-up. */
  readonly surprises = new Map<number, string>();

  /** `moves` is the execution's own list, which gives each entry its time. A trace that is not `isKept` stays empty. */
  constructor(
    private readonly moves: readonly Move[],
    private readonly names: Names,
    readonly isKept: boolean,
  ) {}

  add(entry: TraceEntry): void {
    entry.move = this.moves.length;
    if (this.isKept) this.entries.push(entry);
  }

  addOutput(thread: number, output: Output[]): void {
    for (const { line, text } of output) this.add({ thread, line, role: "output", text });
  }

  addStep(operation: Operation, logged: LoggedStep): void {
    const { thread } = operation;
    const { line, result, versions, output } = logged;
    const step = stepOf(logged);
    const entry: TraceEntry = { thread, line, role: "step", text: step.kind.describe(step, result, this.names) };
    this.add(entry);
    this.steps.push({ operation, step, result, versions, entry });
    const surprise = step.kind.explainResult?.(result);
    if (surprise) {
      const wait = `${this.names.thread(thread)}'s wait${line ? ` on line ${line}` : ""}`;
      this.surprises.set(this.moves.length, `In this run, ${wait} ${surprise}.`);
    }
    this.addOutput(thread, output);
  }

  markLastAsFault(): void {
    const last = this.entries.at(-1);
    if (last) last.mark = "fault";
  }
}
