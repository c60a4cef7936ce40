// Names the usual causes of a failure. Each is first tested on a changed execution, so that a note is more than a
// guess.

import type { Finding, FindingKind } from "../../report/report";
import { counted, listed } from "../../report/wording";
import { describeCall } from "../../scenario/scenario";
import type { Move } from "../../scenario/schedule";
import { placeOf } from "../../sync/race";
import { actsOnValue } from "../../sync/step";
import { Execution } from "../execution/execution";
import type { TracedStep } from "../execution/trace";
import type { Witness } from "../properties/witness";

/** The kinds of finding in which the program has gone wrong, and not merely broken a rule. */
const FAILURES: FindingKind[] = ["wrong-result", "deadlock", "livelock", "exception", "misuse", "leak"];
export const isFailure = ({ kind }: Finding): boolean => FAILURES.includes(kind);
/** Enough steps for a call, in an execution that is short enough to be run again. */
const SPIN_LIMIT = 2000;

const NO_MEMORY = { get: () => 0, set: () => {} };

const lineOf = ({ entry }: TracedStep): string => (entry.line ? `line ${entry.line}` : "the problem's own code");

/** Pairs of steps in one call that saw the same value in a word, though other threads changed it between them. */
function* staleReads({ trace: { steps } }: Execution): Generator<[first: TracedStep, second: TracedStep]> {
  const reads = new Map<unknown, Map<number, TracedStep>>();
  for (const second of steps) {
    const { operation, step, result, versions } = second;
    if (!step.kind.access) continue;
    const own = reads.get(operation) ?? new Map<number, TracedStep>();
    const first = own.get(step.address);
    const isRead = !actsOnValue(step) && !step.kind.access.writes(NO_MEMORY, operation.thread, step);
    const isSwap = step.kind.spelling === "Atomics.compareExchange" && versions[1] > versions[0];
    const isStale = first?.result === result && versions[0] > first.versions[1];
    if (first && isStale && (isRead || isSwap)) yield [first, second];
    // If a later read finds the same value, the first read is still the one that the call relies on.
    if (!isRead) own.delete(step.address);
    else if (first?.result !== result) own.set(step.address, second);
    reads.set(operation, own);
  }
}

/** Whether the execution fails just the same if the call is paused before the two steps, and not between them. */
function failsAnyway(execution: Execution, first: TracedStep, second: TracedStep): boolean {
  if (!execution.failure) return false;
  const [from, to] = [Number(first.entry.move) - 1, Number(second.entry.move) - 1];
  const between = execution.moves.slice(from, to);
  const isOwn = ({ thread }: Move): boolean => thread === first.operation.thread;
  const moves = execution.moves.slice(0, from).concat(
    between.filter((move) => !isOwn(move)),
    between.filter(isOwn),
    execution.moves.slice(to),
  );
  return new Execution(execution.system, moves, { isQuick: true }).failure?.message === execution.failure.message;
}

/**
 * Describes an ABA, and marks its second step in the trace. A compare-and-swap is a likelier cause than a second read.
 */
function abaNote(execution: Execution): string | undefined {
  const isSwap = ([, { step }]: TracedStep[] & { 1: TracedStep }): number => Number(actsOnValue(step));
  const suspects = [...staleReads(execution)].reverse().sort((a, b) => isSwap(b) - isSwap(a));
  // Threads that are stuck look at one word again and again, which is no ABA.
  const [first, second] =
    suspects
      .filter((pair) => execution.failure || isSwap(pair))
      .slice(0, 3)
      .find((pair) => !failsAnyway(execution, ...pair)) ?? [];
  if (!first || !second) return undefined;
  second.entry.mark = "fault";
  const { thread, call } = second.operation;
  const changes = counted(second.versions[0] - first.versions[1], "time");
  const outcome = actsOnValue(second.step)
    ? `the compare-and-swap on ${lineOf(second)} succeeded on what the call had read before`
    : `the second look, on ${lineOf(second)}, noticed no change`;
  return `This is an ABA: after ${execution.names.thread(thread)}'s ${describeCall(call)} read ${placeOf(second.step, execution.names)} on ${lineOf(first)}, that word changed ${changes} and came back to the same value. So ${outcome}.`;
}

/** Where the size is a capacity, an empty pool is how a right program learns that it is full. */
function emptyPoolNote({ executor, names, system }: Execution): string | undefined {
  if (!executor.emptyPool || system.definition.sizeName === "capacity") return undefined;
  return `The pool was exhausted in this run: ${names.address(executor.emptyPool)}.alloc() had no node left, and returned 0.`;
}

/**
 * Whether the execution's calls go wrong when they are made in the same order, each running until it returns or waits.
 */
function goesWrongSequentially({ system, calls }: Execution, sharesFields: boolean): boolean {
  const execution = new Execution(system, [], { sharesFields });
  const waiting = new Set<number>();
  const unbegun = system.scenario.threads.flatMap((own, thread) => (own.length > 0 ? [{ thread }] : []));
  for (const { thread } of [...calls, ...unbegun]) {
    if (!waiting.has(thread) && execution.call(thread) && execution.alone(thread, SPIN_LIMIT) !== "returned")
      waiting.add(thread);
    if (execution.hasEnded) return true;
  }
  const sleeps = (thread: number): boolean => {
    const { step } = execution.next(thread);
    return !execution.canMove(thread, 0) || step.kind.spurious?.(execution.memory, thread, step) === true;
  };
  return waiting.size > 0 && [...waiting].every(sleeps) && !execution.mayWait([...waiting]);
}

/** Ordinary fields explain a failure if the calls go wrong on the threads' own objects, and not on one that they share. */
function privateFieldsNote(execution: Execution): string | undefined {
  if (execution.system.scenario.threads.filter((calls) => calls.length > 0).length < 2) return undefined;
  const fields = execution.changedFields();
  if (fields.length === 0 || !goesWrongSequentially(execution, false) || goesWrongSequentially(execution, true))
    return undefined;
  const [are, them] = fields.length > 1 ? ["are", "them"] : ["is", "it"];
  return `This run changed ${listed(fields)}, which ${are} not in shared memory: each thread has its own copy. The same calls work if the threads share ${them}.`;
}

export function causesOf({ execution, finding }: Witness): (string | undefined)[] {
  return isFailure(finding) ? [abaNote(execution), emptyPoolNote(execution), privateFieldsNote(execution)] : [];
}
