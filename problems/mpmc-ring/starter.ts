import { sharedInts } from "sync";

const HEAD = 0;
const TAIL = 1;

export default class Ring {
  private readonly slots: Int32Array;
  private readonly ends = sharedInts(2);

  constructor(capacity: number) {
    this.slots = sharedInts(capacity + 1);
  }

  enqueue(value: number): void {
    const tail = Atomics.load(this.ends, TAIL);
    const next = (tail + 1) % this.slots.length;
    while (next === Atomics.load(this.ends, HEAD)) {}
    this.slots[tail] = value;
    Atomics.store(this.ends, TAIL, next);
  }

  dequeue(): number {
    const head = Atomics.load(this.ends, HEAD);
    while (head === Atomics.load(this.ends, TAIL)) {}
    const value = this.slots[head];
    Atomics.store(this.ends, HEAD, (head + 1) % this.slots.length);
    return value;
  }
}
