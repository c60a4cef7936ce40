// Names the usual causes of a failure. Each is tried out on a changed run first, so that a note is not just a guess.
import type { Move } from "../debugger/schedule";
import { describeCall } from "../problem/scenario";
import type { Finding, FindingKind } from "../report/report";
import { counted, listed } from "../report/wording";
import { placeOf } from "../sync/race";
import { type TracedStep, Walk } from "./walk";
import type { Witness } from "./witness";

/** The kinds of finding in which the program has gone wrong, and not merely broken a rule. */
const FAILURES: FindingKind[] = ["wrong-result", "deadlock", "livelock", "exception", "misuse", "leak"];
export const isFailure = ({ kind }: Finding): boolean => FAILURES.includes(kind);
/** Enough steps for a call in a run that is short enough to be tried again. */
const PATIENCE = 2000;

const NO_MEMORY = { get: () => 0, set: () => {} };

const lineOf = ({ entry }: TracedStep): string => (entry.line ? `line ${entry.line}` : "the problem's own code");

/** Pairs of steps in one call that saw the same value in a word, though other threads changed it between them. */
function* staleLooks({ steps }: Walk): Generator<[first: TracedStep, second: TracedStep]> {
  const looks = new Map<unknown, Map<number, TracedStep>>();
  for (const second of steps) {
    const { operation, step, result, versions } = second;
    if (!step.kind.access) continue;
    const own = looks.get(operation) ?? new Map<number, TracedStep>();
    const first = own.get(step.address);
    const isRead = !step.kind.cost && !step.kind.access.writes(NO_MEMORY, operation.thread, step);
    const isSwap = step.kind.spelling === "Atomics.compareExchange" && versions[1] > versions[0];
    const isStale = first?.result === result && versions[0] > first.versions[1];
    if (first && isStale && (isRead || isSwap)) yield [first, second];
    // A look that found nothing changed leaves the first as the one that the call relies on.
    if (!isRead) own.delete(step.address);
    else if (first?.result !== result) own.set(step.address, second);
    looks.set(operation, own);
  }
}

/** Whether the walk fails just the same if the call is not paused between the two steps, but before them. */
function failsAnyway(walk: Walk, first: TracedStep, second: TracedStep): boolean {
  if (!walk.failure) return false;
  const [from, to] = [Number(first.entry.move) - 1, Number(second.entry.move) - 1];
  const between = walk.moves.slice(from, to);
  const isOwn = ({ thread }: Move): boolean => thread === first.operation.thread;
  const moves = walk.moves.slice(0, from).concat(
    between.filter((move) => !isOwn(move)),
    between.filter(isOwn),
    walk.moves.slice(to),
  );
  return new Walk(walk.world, moves, { isQuick: true }).failure?.message === walk.failure.message;
}

/** Marks the stale step as well. A compare-and-swap is a likelier culprit than a second read. */
function abaNote(walk: Walk): string | undefined {
  const isSwap = ([, { step }]: TracedStep[] & { 1: TracedStep }): number => Number(step.kind.cost !== undefined);
  const suspects = [...staleLooks(walk)].reverse().sort((a, b) => isSwap(b) - isSwap(a));
  // Threads that are stuck look at one word again and again, which is no ABA.
  const [first, second] =
    suspects
      .filter((pair) => walk.failure || isSwap(pair))
      .slice(0, 3)
      .find((pair) => !failsAnyway(walk, ...pair)) ?? [];
  if (!first || !second) return undefined;
  second.entry.mark = "fault";
  const { thread, call } = second.operation;
  const changes = counted(second.versions[0] - first.versions[1], "time");
  const outcome = second.step.kind.cost
    ? `the compare-and-swap on ${lineOf(second)} succeeded on what the call had read before`
    : `the second look, on ${lineOf(second)}, noticed no change`;
  return `This is an ABA: after ${walk.names.thread(thread)}'s ${describeCall(call)} read ${placeOf(second.step, walk.names)} on ${lineOf(first)}, that word changed ${changes} and came back to the same value. So ${outcome}.`;
}

/** Where the size is a capacity, an empty pool is how a right program learns that it is full. */
function emptyPoolNote({ execution, names, world }: Walk): string | undefined {
  if (!execution.emptyPool || world.definition.sizeName === "capacity") return undefined;
  return `The pool was exhausted in this run: ${names.address(execution.emptyPool)}.alloc() had no node left, and returned 0.`;
}

/** Makes the walk's calls in their order, each until it returns or waits. */
function goesWrongInTurns({ world, calls }: Walk, sharesFields: boolean): boolean {
  const walk = new Walk(world, [], { sharesFields });
  const waiting = new Set<number>();
  const unbegun = world.scenario.threads.flatMap((own, thread) => (own.length > 0 ? [{ thread }] : []));
  for (const { thread } of [...calls, ...unbegun]) {
    if (!waiting.has(thread) && walk.call(thread) && walk.alone(thread, PATIENCE) !== "returned") waiting.add(thread);
    if (walk.hasEnded) return true;
  }
  const sleeps = (thread: number): boolean => {
    const { step } = walk.next(thread);
    return !walk.canMove(thread, 0) || step.kind.spurious?.(walk.memory, thread, step) === true;
  };
  return waiting.size > 0 && [...waiting].every(sleeps) && !walk.mayWait([...waiting]);
}

/** Ordinary fields explain a failure if the calls go wrong on the threads' own objects, and not on one that they share. */
function privateFieldsNote(walk: Walk): string | undefined {
  if (walk.world.scenario.threads.filter((calls) => calls.length > 0).length < 2) return undefined;
  const fields = walk.changedFields();
  if (fields.length === 0 || !goesWrongInTurns(walk, false) || goesWrongInTurns(walk, true)) return undefined;
  const [are, them] = fields.length > 1 ? ["are", "them"] : ["is", "it"];
  return `This run changed ${listed(fields)}, which ${are} not in shared memory: each thread has its own copy. The same calls work if the threads share ${them}.`;
}

export function causesOf({ walk, finding }: Witness): (string | undefined)[] {
  return isFailure(finding) ? [abaNote(walk), emptyPoolNote(walk), privateFieldsNote(walk)] : [];
}
