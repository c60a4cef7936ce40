// Interns states of four integers, giving each an id that counts from 0. This is the search's innermost loop and most
// of its memory: a state takes 16 bytes, and 5 to 11 more in a hash table.
//
// The first integer is a small number, such as the id of a memory, and each value of it has its own hash table. A
// search works on few memories at a time, so the tables in use stay in the processor's cache, which one large table
// would not. The tables use linear probing, and double in size when they are three quarters full.
import { withRoom } from "./room";

/**
 * An entry of a table is 0 if it is empty. Otherwise its low 24 bits are a state's id plus one, and the 7 bits above
 * them are a tag taken from the hash, so that a probe rarely has to fetch a state that does not match.
 */
const ID_MASK = 2 ** 24 - 1;
/** A new table has 2 ** FIRST_BITS entries. */
const FIRST_BITS = 2;

function hash(b: number, c: number, d: number): number {
  let mixed = Math.imul(b, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ c, 0xc2b2ae35);
  mixed = Math.imul(mixed ^ (mixed >>> 13) ^ d, 0x27d4eb2f);
  return mixed ^ (mixed >>> 16);
}

export class StateSet {
  size = 0;
  /** State `id` is the four words from `4 * id`. */
  words = new Int32Array(1024);
  /** For each value of the first integer, where its table starts in `#tables`, or 0 if it has none yet. */
  #starts = new Int32Array(256);
  /**
   * All the tables, one after another. Each is a header followed by its entries. The header's low 5 bits are the base-2
   * logarithm of the table's size, and the rest count how many more states fit before it must grow.
   */
  #tables = new Int32Array(1024);
  #used = 1;
  /** The starts of outgrown tables, which can be used again, indexed by the logarithm of their size. */
  readonly #spare: number[][] = Array.from({ length: 32 }, () => []);

  /** Returns the state's id, and adds the state first if it is new. */
  add(a: number, b: number, c: number, d: number): number {
    const start = (a < this.#starts.length && (this.#starts[a] as number)) || this.#open(a);
    const tables = this.#tables;
    const header = tables[start] as number;
    const mask = (1 << (header & 31)) - 1;
    const mixed = hash(b, c, d);
    const tag = (mixed >>> 1) & ~ID_MASK;
    let { words } = this;
    let slot = mixed & mask;
    for (let entry = tables[start + 1 + slot] as number; entry !== 0; entry = tables[start + 1 + slot] as number) {
      const at = 4 * (entry & ID_MASK) - 4;
      if ((entry & ~ID_MASK) === tag && words[at + 1] === b && words[at + 2] === c && words[at + 3] === d)
        return at >> 2;
      slot = (slot + 1) & mask;
    }
    const at = 4 * this.size;
    if (at === words.length) words = this.words = withRoom(words, at + 4);
    words[at] = a;
    words[at + 1] = b;
    words[at + 2] = c;
    words[at + 3] = d;
    tables[start + 1 + slot] = tag | ++this.size;
    // One state fewer fits now. A header below 64 means that this state took the last place.
    tables[start] = header - 32;
    if (header < 64) this.#grow(a);
    return at >> 2;
  }

  /** Makes an empty table of 2 ** `bits` entries, whose header allows for `entries` that are about to be moved in. */
  #allocate(bits: number, entries: number): number {
    let start = this.#spare[bits]?.pop();
    if (start === undefined) {
      start = this.#used;
      this.#used += 1 + (1 << bits);
      this.#tables = withRoom(this.#tables, this.#used);
    }
    const tables = this.#tables;
    for (let slot = 1 << bits; slot > 0; slot--) tables[start + slot] = 0;
    tables[start] = (((3 << (bits - 2)) - entries) << 5) | bits;
    return start;
  }

  #open(a: number): number {
    this.#starts = withRoom(this.#starts, a + 1);
    this.#starts[a] = this.#allocate(FIRST_BITS, 0);
    return this.#starts[a];
  }

  #grow(a: number): void {
    const old = this.#starts[a] as number;
    const bits = (this.#tables[old] as number) & 31;
    const start = this.#allocate(bits + 1, 3 << (bits - 2));
    const { words } = this;
    const tables = this.#tables;
    const mask = (2 << bits) - 1;
    for (let from = old + (1 << bits); from > old; from--) {
      const entry = tables[from] as number;
      if (entry === 0) continue;
      const at = 4 * (entry & ID_MASK) - 4;
      let slot = hash(words[at + 1] as number, words[at + 2] as number, words[at + 3] as number) & mask;
      while (tables[start + 1 + slot] !== 0) slot = (slot + 1) & mask;
      tables[start + 1 + slot] = entry;
    }
    this.#starts[a] = start;
    this.#spare[bits]?.push(old);
  }
}
