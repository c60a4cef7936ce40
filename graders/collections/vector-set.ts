// Interns vectors of integers, giving each an id that counts from 0. It is a hash table with linear probing over typed
// arrays, so no object is allocated for an entry.
import { withRoom } from "./room";

/**
 * An entry of the table is 0 if it is empty. Otherwise its low 25 bits are a vector's id plus one, and the rest are
 * bits of the hash, which rule out most other vectors without a comparison.
 */
const ID_MASK = 2 ** 25 - 1;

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

  /** Returns the id of the first `length` words of `vector`, and stores a copy of them first if they are new. */
  add(vector: Int32Array, length: number): number {
    const { words, starts } = this;
    const mask = this.#table.length - 1;
    const mixed = hash(vector, 0, length);
    let slot = mixed & mask;
    for (let entry = this.#table[slot]; entry; slot = (slot + 1) & mask, entry = this.#table[slot]) {
      if ((entry ^ mixed) & ~ID_MASK) continue;
      const id = (entry & ID_MASK) - 1;
      const start = starts[id] as number;
      if ((starts[id + 1] as number) - start !== length) continue;
      let i = 0;
      while (i < length && words[start + i] === vector[i]) i++;
      if (i === length) return id;
    }
    const start = starts[this.size] as number;
    this.words = withRoom(words, start + length);
    this.starts = withRoom(starts, this.size + 2);
    for (let i = 0; i < length; i++) this.words[start + i] = vector[i] as number;
    this.starts[++this.size] = start + length;
    this.#table[slot] = (mixed & ~ID_MASK) | this.size;
    if (2 * this.size > mask) this.#rehash();
    return this.size - 1;
  }

  /** Returns a view of the vector, which is valid only until the next `add`. */
  get(id: number): Int32Array {
    return this.words.subarray(this.starts[id], this.starts[id + 1]);
  }

  #rehash(): void {
    const table = new Int32Array(2 * this.#table.length).fill(0);
    const mask = table.length - 1;
    for (let id = 0; id < this.size; id++) {
      const mixed = hash(this.words, this.starts[id] as number, this.starts[id + 1] as number);
      let slot = mixed & mask;
      while (table[slot]) slot = (slot + 1) & mask;
      table[slot] = (mixed & ~ID_MASK) | (id + 1);
    }
    this.#table = table;
  }
}
