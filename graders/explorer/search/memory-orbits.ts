// Picks one representative among all the renamings of a memory, without storing the others.
import { withRoom } from "../../collections/room";
import { renamedWord } from "../../sync/renaming";
import { FIRST_ADDRESS, type Region, regionIndex } from "../../sync/step";
import type { MemoryStore } from "./memory-store";
import type { Renaming } from "./renamings";

function scoreOf(address: number, value: number): number {
  const mixed = Math.imul(Math.imul(address, 0x9e3779b1) ^ value, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
}

export class MemoryOrbits {
  /** Two numbers for each memory: its representative, and a bit for each renaming that turns it into that. */
  #known = new Int32Array(256);
  readonly #types: (Region["type"] | undefined)[] = [];

  constructor(
    private readonly memories: MemoryStore,
    private readonly regions: readonly Region[],
    private readonly renamings: readonly Renaming[],
    private readonly data: ReadonlySet<number>,
  ) {}

  renamingsFor(memory: number): number {
    return (2 * memory < this.#known.length && this.#known[2 * memory + 1]) || this.#learn(memory);
  }

  /** `renamingsFor` must have been called for this memory first. */
  representative(memory: number): number {
    return this.#known[2 * memory] as number;
  }

  /** The words of the open memory that a renaming can change. */
  #namedWords(): [address: number, value: number, type: Region["type"] | undefined][] {
    const { memories, regions } = this;
    const words: [number, number, Region["type"] | undefined][] = [];
    for (let slot = 0; slot < memories.touched.length; slot++) {
      const address = memories.touched[slot] as number;
      if (slot === this.#types.length)
        this.#types.push(address < FIRST_ADDRESS ? undefined : regions[regionIndex(regions, address)]?.type);
      const type = this.#types[slot];
      const value = type === "pool" || type === "semaphore" ? 0 : memories.get(address);
      if (value !== 0 && (type !== "array" || this.data.has(value))) words.push([address, value, type]);
    }
    return words;
  }

  /**
   * The representative is the renaming with the lowest hash. Only renamings that tie for it are stored and compared.
   */
  #learn(memory: number): number {
    const { memories, renamings } = this;
    memories.open(memory);
    const words = this.#namedWords();
    const images = renamings.map(({ threads, values }) =>
      words.map(([address, value, type]): [number, number] =>
        type === "array" ? [address, values.get(value) ?? value] : renamedWord(type, address, value, threads),
      ),
    );
    const scores = images.map((image) =>
      image.reduce((sum, [address, value]) => (sum + scoreOf(address, value)) | 0, 0),
    );
    const lowest = Math.min(...scores);
    let [representative, leading] = [Number.POSITIVE_INFINITY, 0];
    for (let index = 0; index < images.length; index++) {
      if (scores[index] !== lowest) continue;
      memories.open(memory);
      if (index > 0) {
        for (const [address] of words) memories.set(address, 0);
        for (const [address, value] of images[index] as [number, number][]) memories.set(address, value);
      }
      const id = memories.close();
      if (id < representative) [representative, leading] = [id, 0];
      if (id === representative) leading |= 1 << index;
    }
    this.#known = withRoom(this.#known, 2 * memory + 2);
    this.#known[2 * memory] = representative;
    this.#known[2 * memory + 1] = leading;
    return leading;
  }
}
