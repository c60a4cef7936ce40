import { sharedInts, yieldThread } from "sync";

enum Slot {
  Empty,
  Full,
}

const { load, store } = Atomics;

function backOffUntil(ready: () => boolean): void {
  for (let delay = 1; !ready(); delay = Math.min(2 * delay, 8)) {
    for (let i = 0; i < delay; i++) yieldThread();
  }
}

/** Each thread has its own object, so one private cursor serves as the tail of one and the head of the other. */
export default class SpscQueue {
  #cursor = 0;
  readonly #states: Int32Array;
  readonly #values: Int32Array;

  constructor(private readonly capacity: number) {
    this.#states = sharedInts(capacity);
    this.#values = sharedInts(capacity);
  }

  #visit<T>(from: Slot, to: Slot, use: (slot: number) => T): T {
    backOffUntil(() => load(this.#states, this.#cursor) === from);
    try {
      return use(this.#cursor);
    } finally {
      store(this.#states, this.#cursor, to);
      this.#cursor = (this.#cursor + 1) % this.capacity;
    }
  }

  enqueue(value: number): void {
    this.#visit(Slot.Empty, Slot.Full, (slot) => this.#values.set([value], slot));
  }

  dequeue(): number {
    return this.#visit(Slot.Full, Slot.Empty, (slot) => this.#values[slot]);
  }
}
