// A reduced search renames threads, pool nodes and items. This file knows where the model's memory and its steps hold
// them.
import { STORE_CONDITIONAL } from "./arrays/word";
import { RESUME, SLEEP } from "./condition";
import { WAIT } from "./futex";
import { ALLOC, FREE } from "./node-pool";
import { DRAWS, LINKED_THREADS, MAX_THREADS, type Region, rankOf, type Step } from "./step";

/** One way to rename. Each function is one-to-one, and leaves 0 as it is unless it renames threads. */
export interface Renamer {
  /** For each thread, its new number. */
  readonly threads: readonly number[];
  node(node: number): number;
  /** The address that a word moves to, since a node's fields move with it. */
  address(address: number): number;
  /** The value of the array's or the pool's word at `address`, with any node or item in it renamed. */
  value(address: number, value: number): number;
}

/** The type of the region that holds a word. The model's own bookkeeping is in no region. */
export type WordType = Region["type"] | "bookkeeping";

/** Renames the threads in a set that has one bit for each thread. */
function renamedSet(set: number, threads: readonly number[]): number {
  let renamed = 0;
  for (let thread = 0; thread < threads.length; thread++)
    renamed |= ((set >> thread) & 1) << (threads[thread] as number);
  return renamed;
}

/** Whether the word is one of the bookkeeping words of which each thread has its own. */
const isThreadsOwn = (address: number): boolean => address > LINKED_THREADS && address < DRAWS;

export function renamedAddress(renamer: Renamer, address: number): number {
  if (!isThreadsOwn(address)) return renamer.address(address);
  const thread = (address - 1) % MAX_THREADS;
  return address - thread + (renamer.threads[thread] as number);
}

/** `value` must not be 0. */
export function renamedValue(renamer: Renamer, type: WordType, address: number, value: number): number {
  if (type === "array" || type === "pool") return renamer.value(address, value);
  if (type === "mutex") return (renamer.threads[value - 1] as number) + 1;
  if (type === "condition" || address === LINKED_THREADS) return renamedSet(value, renamer.threads);
  // A thread's link, and the word on which it sleeps, are addresses.
  return address < rankOf(0) ? renamer.address(value) : value;
}

/** The step that does in a renamed memory what this one does in the original. It must not be on part of a word. */
export function renamedStep(renamer: Renamer, { kind, address, a, b }: Step): Step {
  const step = { kind, address: renamer.address(address), a, b };
  if (kind.movesData || kind === WAIT) step.a = renamer.value(address, a);
  if (kind.movesData) step.b = renamer.value(address, b);
  if (kind === FREE) step.a = renamer.node(a);
  if (kind === SLEEP || kind === RESUME) step.a = renamer.address(a);
  return step;
}

/** The result that `renamedStep` has where this step has `result`. */
export function renamedResult(renamer: Renamer, { kind, address }: Step, result: number): number {
  if (kind === ALLOC) return renamer.node(result);
  return kind.access && kind !== WAIT && kind !== STORE_CONDITIONAL ? renamer.value(address, result) : result;
}
