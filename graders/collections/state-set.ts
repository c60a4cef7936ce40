// Interns states of four integers, giving each a dense id. This is the search's innermost loop and most of its memory:
// 16 bytes for the state, and 5 to 11 in the table. An entry carries 7 bits of the hash beside the id, so a probe
// rarely has to fetch a state that is not the one.
import { withRoom } from "./room";

const ID_MASK = 2 ** 24 - 1;

function hash(a: number, b: number, c: number, d: number): number {
  let mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ c, 0xc2b2ae35);
  mixed = Math.imul(mixed ^ (mixed >>> 13) ^ d, 0x27d4eb2f);
  return mixed ^ (mixed >>> 16);
}

export class StateSet {
  size = 0;
  /** State `id` is the four words from `4 * id`. */
  words = new Int32Array(1024);
  #table = new Int32Array(1024);

  add(a: number, b: number, c: number, d: number): number {
    const { words } = this;
    const table = this.#table;
    const mask = table.length - 1;
    const mixed = hash(a, b, c, d);
    const tag = (mixed >>> 1) & ~ID_MASK;
    let slot = mixed & mask;
    for (let entry = table[slot] as number; entry !== 0; slot = (slot + 1) & mask, entry = table[slot] as number) {
      if ((entry & ~ID_MASK) !== tag) continue;
      const at = 4 * (entry & ID_MASK) - 4;
      if (words[at] === a && words[at + 1] === b && words[at + 2] === c && words[at + 3] === d) return at >> 2;
    }
    const at = 4 * this.size;
    table[slot] = tag | ++this.size;
    if (at === words.length || 4 * this.size > 3 * mask) this.#grow();
    const room = this.words;
    room[at] = a;
    room[at + 1] = b;
    room[at + 2] = c;
    room[at + 3] = d;
    if (table !== this.#table) this.#fill();
    return at >> 2;
  }

  #grow(): void {
    const { length } = this.#table;
    this.words = withRoom(this.words, 4 * this.size);
    if (4 * this.size > 3 * (length - 1)) this.#table = new Int32Array(length * (length < 2 ** 20 ? 4 : 2));
  }

  #fill(): void {
    const { words } = this;
    const table = this.#table;
    const mask = table.length - 1;
    for (let id = 0, at = 0; id < this.size; id++, at += 4) {
      const mixed = hash(
        words[at] as number,
        words[at + 1] as number,
        words[at + 2] as number,
        words[at + 3] as number,
      );
      let slot = mixed & mask;
      while (table[slot] !== 0) slot = (slot + 1) & mask;
      table[slot] = ((mixed >>> 1) & ~ID_MASK) | (id + 1);
    }
  }
}
