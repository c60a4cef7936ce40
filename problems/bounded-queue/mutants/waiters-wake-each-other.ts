// expect: busy-wait
import { Condition, Mutex, sharedInts } from "sync";

/** Producers and consumers wait in one place, so every change has to wake them all. */
export default class BoundedQueue {
  readonly #mutex = new Mutex();
  readonly #changed = new Condition();
  readonly #put = sharedInts(1);
  readonly #taken = sharedInts(1);
  readonly #ring: Int32Array;

  constructor(capacity: number) {
    this.#ring = sharedInts(capacity + 1);
  }

  #after = (cursor: Int32Array): number => (cursor[0] + 1) % this.#ring.length;

  #when<T>(ready: () => boolean, change: () => T): T {
    this.#mutex.lock();
    try {
      while (!ready()) {
        this.#changed.broadcast();
        this.#changed.wait(this.#mutex);
      }
      return change();
    } finally {
      this.#changed.broadcast();
      this.#mutex.unlock();
    }
  }

  enqueue(value: number): void {
    this.#when(
      () => this.#after(this.#put) !== this.#taken[0],
      () => {
        this.#put[0] = this.#after(this.#put);
        this.#ring[this.#put[0]] = value;
      },
    );
  }

  dequeue(): number {
    return this.#when(
      () => this.#put[0] !== this.#taken[0],
      () => {
        this.#taken[0] = this.#after(this.#taken);
        return this.#ring[this.#taken[0]];
      },
    );
  }
}
