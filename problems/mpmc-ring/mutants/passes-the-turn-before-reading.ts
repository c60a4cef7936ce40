// expect: wrong-result
import { sharedInts, yieldThread } from "sync";

export default class Ring {
  private readonly slots: Int32Array;
  private readonly turns: Int32Array;
  private readonly put = sharedInts(1);
  private readonly taken = sharedInts(1);

  constructor(private readonly capacity: number) {
    this.slots = sharedInts(capacity);
    this.turns = sharedInts(capacity);
  }

  private claim(counter: Int32Array, side: number): number {
    const position = Atomics.add(counter, 0, 1);
    const slot = position % this.capacity;
    while (Atomics.load(this.turns, slot) !== 2 * Math.floor(position / this.capacity) + side) yieldThread();
    return slot;
  }

  enqueue(value: number): void {
    const slot = this.claim(this.put, 0);
    this.slots[slot] = value;
    Atomics.add(this.turns, slot, 1);
  }

  dequeue(): number {
    const slot = this.claim(this.taken, 1);
    Atomics.add(this.turns, slot, 1);
    return this.slots[slot];
  }
}
