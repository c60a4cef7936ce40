// Interns states of four integers, giving each a dense id. This is the search's innermost loop and most of its memory:
// 16 bytes for the state, and 5 to 11 in a table.
//
// The first integer is a small number, such as the id of a memory, and each has a hash table of its own. A search works
// on few memories at a time, so the tables in use stay in the processor's cache, which one large table would not. An
// entry carries 7 bits of the hash beside the id, so a probe rarely has to fetch a state that is not the one.
import { withRoom } from "./room";

const ID_MASK = 2 ** 24 - 1;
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
  /** By first integer: where its table starts, or 0. */
  #starts = new Int32Array(256);
  /** A table is a word of 27 bits of room left and 5 of its size's logarithm, and then its entries. */
  #tables = new Int32Array(1024);
  #used = 1;
  /** By logarithm: tables that were outgrown. */
  readonly #spare: number[][] = Array.from({ length: 32 }, () => []);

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
    tables[start] = header - 32;
    if (header < 64) this.#grow(a);
    return at >> 2;
  }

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
