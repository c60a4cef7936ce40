// Where the model keeps threads' numbers, for a search that renames threads.
import { LINKED_THREADS, MAX_THREADS, type Region } from "./step";

function renamedSet(set: number, threads: readonly number[]): number {
  return threads.reduce((renamed, to, thread) => renamed | (((set >> thread) & 1) << to), 0);
}

/** What becomes of a word of a mutex, of a condition, or with no `type` of the model's own. It is not 0. */
export function renamedWord(
  type: Region["type"] | undefined,
  address: number,
  value: number,
  threads: readonly number[],
): [address: number, value: number] {
  if (type === "mutex") return [address, (threads[value - 1] as number) + 1];
  if (type === "condition" || address === LINKED_THREADS) return [address, renamedSet(value, threads)];
  const thread = (address - 1) % MAX_THREADS;
  return [address - thread + (threads[thread] as number), value];
}
