// A hash table from pairs of integers to integers, for the caches that a search consults on every edge. It uses linear
// probing over one typed array, so no object is allocated for an entry.

/** An entry is the first integer plus one, the second integer and the value. Its first word is 0 if it is empty. */
const ENTRY_WORDS = 3;

export class PairMap {
  #entries = new Int32Array(16 * ENTRY_WORDS);
  #mask = 15;
  #size = 0;

  /** Where the pair's entry is, or else the empty entry that it would get. */
  #find(first: number, second: number): number {
    const entries = this.#entries;
    const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      const at = ENTRY_WORDS * (slot & this.#mask);
      if (entries[at] === 0 || (entries[at] === first + 1 && entries[at + 1] === second)) return at;
    }
  }

  /** `first` must not be negative. */
  get(first: number, second: number): number | undefined {
    const at = this.#find(first, second);
    return this.#entries[at] === 0 ? undefined : this.#entries[at + 2];
  }

  /** Adds a pair that is not yet in the table, and gives its value back. */
  add(first: number, second: number, value: number): number {
    if (4 * ++this.#size > 3 * this.#mask) this.#grow();
    this.#write(first, second, value);
    return value;
  }

  #write(first: number, second: number, value: number): void {
    const at = this.#find(first, second);
    this.#entries[at] = first + 1;
    this.#entries[at + 1] = second;
    this.#entries[at + 2] = value;
  }

  #grow(): void {
    const old = this.#entries;
    this.#entries = new Int32Array(2 * old.length);
    this.#mask = 2 * this.#mask + 1;
    for (let at = 0; at < old.length; at += ENTRY_WORDS)
      if (old[at] !== 0) this.#write((old[at] as number) - 1, old[at + 1] as number, old[at + 2] as number);
  }
}
