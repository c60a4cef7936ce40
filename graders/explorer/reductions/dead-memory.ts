// Forgets what a freed node holds, so that states which differ only in that become one.
//
// The node's words are overwritten with a mark, on the assumption that they will be written before they are next read.
// A step that reads the mark breaks the assumption for its array, whose words are kept from then on. A use after free or
// an ABA therefore sees exactly what it would see in a plain search.

import { STORE, WRITE } from "../../sync/arrays/word";
import { FREE } from "../../sync/node-pool";
import { wordsTouchedBy } from "../../sync/race";
import { type Memory, type Region, regionIndex, type Step } from "../../sync/step";
import { type Assumptions, BrokenAssumption } from "./assumptions";
import type { PointerBits } from "./node-layout";
import { addressOf, type Field, type NodeLayout } from "./node-layout";

/** It is negative, and so no item. A program that stores this value only loses the reduction. */
const FORGOTTEN = -0x21530000;

export class DeadMemory {
  readonly #fields: Field[];
  readonly #addresses: Set<number>;

  constructor(
    private readonly assumptions: Assumptions,
    private readonly regions: readonly Region[],
    { fields, owners, pointers }: NodeLayout,
  ) {
    const cells = [...owners].map(([address, { field }]) => ({ address, field, index: regionIndex(regions, address) }));
    // Renaming would change a mark that seems to point to a node.
    const seemsToPoint = (bits: PointerBits | undefined): boolean =>
      bits !== undefined && ((FORGOTTEN >> bits.shift) & bits.mask) !== 0;
    const kept = cells.filter(
      ({ address, index }) =>
        regions[index]?.type !== "array" || assumptions.liveArrays.has(index) || seemsToPoint(pointers.get(address)),
    );
    this.#fields = fields.filter((field) => !kept.some((cell) => cell.field === field));
    this.#addresses = new Set(cells.filter(({ field }) => this.#fields.includes(field)).map(({ address }) => address));
  }

  get forgetsAnything(): boolean {
    return this.#fields.length > 0;
  }

  beforeStep(step: Step, memory: Memory): void {
    const { kind } = step;
    if (!kind.access || kind === WRITE || kind === STORE) return;
    for (let address = step.address; address < step.address + wordsTouchedBy(kind); address++) {
      if (memory.get(address) !== FORGOTTEN || !this.#addresses.has(address)) continue;
      this.assumptions.liveArrays.add(regionIndex(this.regions, address));
      throw new BrokenAssumption();
    }
  }

  /** The step must not have misused its primitive. */
  afterStep({ kind, a: node }: Step, memory: Memory): void {
    if (kind === FREE) for (const field of this.#fields) memory.set(addressOf(field, node), FORGOTTEN);
  }
}
