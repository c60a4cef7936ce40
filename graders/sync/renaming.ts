// Symmetry reduction permutes the threads' numbers. This file knows which words of the model's memory depend on them.
import { LINKED_THREADS, MAX_THREADS, type Region } from "./step";

/** Renames the threads in a set that has one bit for each thread. */
function renamedSet(set: number, threads: readonly number[]): number {
  return threads.reduce((renamed, to, thread) => renamed | (((set >> thread) & 1) << to), 0);
}

/**
 * Returns the address and value that a word has once each thread `t` is renamed to `threads[t]`. The word belongs to a
 * mutex, to a condition, or with no `type` to the model's own bookkeeping. Its `value` must not be 0.
 */
export function renamedWord(
  type: Region["type"] | undefined,
  address: number,
  value: number,
  threads: readonly number[],
): [address: number, value: number] {
  if (type === "mutex") return [address, (threads[value - 1] as number) + 1];
  if (type === "condition" || address === LINKED_THREADS) return [address, renamedSet(value, threads)];
  if (type !== undefined) throw new Error(`The words of a ${type} have no renaming.`);
  // The remaining words are those that each thread has one of, so the word moves and its value stays.
  const thread = (address - 1) % MAX_THREADS;
  return [address - thread + (threads[thread] as number), value];
}
