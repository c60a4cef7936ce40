// Stores every content that shared memory has had in a search, each under an id. To change one, `open` its id, `set`
// some words and `close` it.
//
// A word gets a slot when it is first changed, and a slot holds the XOR with the word's initial value. Large or padded
// arrays therefore cost nothing.
import { withRoom } from "../../collections/room";
import { VectorSet } from "../../collections/vector-set";
import type { Memory } from "../../sync/step";

export class MemoryStore implements Memory {
  readonly #set = new VectorSet();
  readonly #initial: Int32Array;
  /** For each address, its slot plus one, or 0 if the word has never changed. */
  readonly #slots: Int32Array;
  /** For each slot, its address. */
  readonly touched: number[] = [];
  #draft = new Int32Array(64);
  #changed = false;
  #id = 0;

  constructor(size: number, initial: Iterable<[number, number]>) {
    this.#initial = new Int32Array(size);
    this.#slots = new Int32Array(size);
    for (const [address, value] of initial) this.#initial[address] = value;
    this.#set.add(this.#draft, 0);
  }

  open(id: number): this {
    this.#id = id;
    this.#changed = false;
    return this;
  }

  get(address: number): number {
    const initial = this.#initial[address] as number;
    const slot = (this.#slots[address] as number) - 1;
    if (slot < 0) return initial;
    if (this.#changed) return initial ^ (this.#draft[slot] as number);
    const { words, starts } = this.#set;
    const at = (starts[this.#id] as number) + slot;
    return at < (starts[this.#id + 1] as number) ? initial ^ (words[at] as number) : initial;
  }

  set(address: number, value: number): void {
    if (this.get(address) === value) return;
    if (!this.#changed) {
      const { words, starts } = this.#set;
      const end = starts[this.#id + 1] as number;
      for (let slot = 0, at = starts[this.#id] as number; slot < this.touched.length; slot++, at++) {
        this.#draft[slot] = at < end ? (words[at] as number) : 0;
      }
      this.#changed = true;
    }
    if (this.#slots[address] === 0) this.touch(address);
    this.#draft[(this.#slots[address] as number) - 1] = value ^ (this.#initial[address] as number);
  }

  /** Gives the word a slot, unless it has one. */
  touch(address: number): void {
    this.#slots[address] ||= this.touched.push(address);
    this.#draft = withRoom(this.#draft, this.touched.length);
  }

  /** The id of the open memory with its changes. */
  close(): number {
    if (!this.#changed) return this.#id;
    let length = this.touched.length;
    while (length > 0 && this.#draft[length - 1] === 0) length--;
    return this.#set.add(this.#draft, length);
  }
}
