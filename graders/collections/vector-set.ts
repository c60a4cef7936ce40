// Interns vectors of integers, giving each a dense id. Open addressing over typed arrays: nothing is allocated for
// each entry.
import { withRoom } from "./room";

function hash(words: Int32Array, start: number, end: number): number {
  let mixed = 0;
  for (let i = start; i < end; i++) {
    mixed = Math.imul(mixed ^ (words[i] as number), 0x9e3779b1) + 1;
    mixed ^= mixed >>> 15;
  }
  return mixed;
}

export class VectorSet {
  size = 0;
  /** Vector `id` is the words from `starts[id]` up to `starts[id + 1]`. */
  words = new Int32Array(1024);
  starts = new Int32Array(256);
  #table = new Int32Array(512);

  add(vector: Int32Array, length: number): number {
    const { words, starts } = this;
    const mask = this.#table.length - 1;
    let slot = hash(vector, 0, length) & mask;
    for (let entry = this.#table[slot]; entry; slot = (slot + 1) & mask, entry = this.#table[slot]) {
      const start = starts[entry - 1] as number;
      if ((starts[entry] as number) - start !== length) continue;
      let i = 0;
      while (i < length && words[start + i] === vector[i]) i++;
      if (i === length) return entry - 1;
    }
    const start = starts[this.size] as number;
    this.words = withRoom(words, start + length);
    this.starts = withRoom(starts, this.size + 2);
    for (let i = 0; i < length; i++) this.words[start + i] = vector[i] as number;
    this.starts[++this.size] = start + length;
    this.#table[slot] = this.size;
    if (2 * this.size > mask) this.#rehash();
    return this.size - 1;
  }

  /** A view that holds until the next `add`. */
  get(id: number): Int32Array {
    return this.words.subarray(this.starts[id], this.starts[id + 1]);
  }

  #rehash(): void {
    const table = new Int32Array(2 * this.#table.length);
    const mask = table.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = hash(this.words, this.starts[id] as number, this.starts[id + 1] as number) & mask;
      while (table[slot]) slot = (slot + 1) & mask;
      table[slot] = id + 1;
    }
    this.#table = table;
  }
}
