// The sizes and numbers of threads that a usage allows, and those among them that are worth trying.
import type { Definition, Usage } from "../../problem/definition";

export type WithUsage = Definition & { usage: Usage };

/** The small ones, then each power of two with its neighbours, where masks and batches begin to matter. */
const WORTH_TRYING = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 16, 17, 31, 32, 33, 64, 65, 100, 128, 129, 256, 257, 1025];

export function sizeRange({ usage, sizeName }: WithUsage): [least: number, most: number] {
  return usage.sizes ?? [1, sizeName === "threads" ? usage.threads : 1];
}

/** The sizes worth trying, in rising order and ending with the largest that is allowed. */
export function sizesToTry(definition: WithUsage): number[] {
  const [least, most] = sizeRange(definition);
  return [...new Set([least, ...WORTH_TRYING.filter((size) => size > least && size < most), most])];
}

/**
 * The size and number of threads nearest to `wanted` that the usage allows. Where the size counts threads, the two are
 * equal.
 */
export function shapeFor(definition: WithUsage, wanted: Shape): Shape {
  const [least, most] = sizeRange(definition);
  const threads = Math.min(wanted.threads, definition.usage.threads);
  const clamped = (size: number): number => Math.min(most, Math.max(least, size));
  if (definition.sizeName !== "threads") return { size: clamped(wanted.size), threads };
  return { size: clamped(threads), threads: Math.min(threads, most) };
}

export interface Shape {
  size: number;
  threads: number;
}
