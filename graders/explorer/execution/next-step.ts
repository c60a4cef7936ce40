// Looks at the step that a thread is about to take, without taking it.

import type { TraceEntry } from "../../report/report";
import { RESUME } from "../../sync/condition";
import { BLOCKED, type Memory, type Result, type Step } from "../../sync/step";
import type { Execution } from "./execution";

/** A copy of the memory that can be written without changing the original. */
function scratchCopy(memory: Memory): Memory {
  const written = new Map<number, number>();
  return {
    get: (address) => written.get(address) ?? memory.get(address),
    set: (address, value) => void written.set(address, value),
  };
}

/** The result of each outcome that the step can have now. */
export function possibleResults({ memory }: Execution, thread: number, step: Step): Result[] {
  const results: Result[] = [];
  do results.push(step.kind.model(scratchCopy(memory), thread, step, results.length));
  while (step.kind.branches && results.at(-1) !== BLOCKED);
  return results.filter((result) => result !== BLOCKED);
}

/** The address of what the thread is asleep on, if it is asleep. It must have a call to make. */
export function awaitedAddress(execution: Execution, thread: number): number | undefined {
  const { step } = execution.next(thread);
  if (step.kind.spurious?.(execution.memory, thread, step)) return step.address;
  if (possibleResults(execution, thread, step).length > 0) return undefined;
  return step.kind === RESUME ? step.a : step.address;
}

/** Adds the step to the trace, with a mark that says why it is shown. */
export function traceNextStep(execution: Execution, thread: number, mark: TraceEntry["mark"]): void {
  const { memory, names } = execution;
  const { step, line } = execution.next(thread);
  const { kind } = step;
  const result = kind.model(memory, thread, step, 0);
  const isWaiting = result === BLOCKED || kind.spurious?.(memory, thread, step);
  const text = (isWaiting && kind.waiting?.(step, names, memory, thread)) || kind.describe(step, result, names);
  execution.traceCall(thread);
  execution.trace.add({ thread, line, role: "step", text, mark });
}
