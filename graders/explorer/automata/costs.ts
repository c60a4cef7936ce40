// Which steps count as locking, waiting or a read-modify-write, for the rule `frugal`.
import { ALLOC, FREE } from "../../sync/node-pool";
import type { Cost, Region, Step } from "../../sync/step";

const nodePools = new WeakMap<readonly Region[], number>();

/** The pool that holds the nodes is taken to be the largest. */
function nodePoolIn(regions: readonly Region[]): number | undefined {
  const known = nodePools.get(regions);
  if (known !== undefined) return known;
  const [largest] = regions.filter(({ type }) => type === "pool").sort((a, b) => b.length - a.length);
  if (largest) nodePools.set(regions, largest.base);
  return largest?.base;
}

/**
 * Allocating and freeing nodes costs nothing. A second pool could be used as a lock, so calls to any other pool count
 * as the read-modify-writes that they are.
 */
export function costOf({ kind, address }: Step, regions: readonly Region[]): Cost | undefined {
  return (kind === ALLOC || kind === FREE) && address !== nodePoolIn(regions) ? "read-modify-write" : kind.cost;
}
