// expect: wrong-result
import { sharedInts } from "sync";

export default class SpscQueue {
  private readonly slots: Int32Array;
  private cursor = 0;

  constructor(capacity: number) {
    this.slots = sharedInts(capacity);
  }

  enqueue(value: number): void {
    const slot = this.cursor++ % this.slots.length;
    while (Atomics.load(this.slots, slot) !== 0) {}
    Atomics.store(this.slots, slot, value);
  }

  dequeue(): number {
    const slot = this.cursor++ % this.slots.length;
    while (Atomics.load(this.slots, slot) === 0) {}
    return Atomics.exchange(this.slots, slot, 0);
  }
}
