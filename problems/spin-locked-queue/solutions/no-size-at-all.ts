import { NodePool, sharedInts, yieldThread } from "sync";

const TAKEN = -1;

/**
 * The nodes form a circle, so the last one leads to the first. The word that names the last is also the lock. An empty
 * pool means a full queue.
 */
export default class Queue {
  readonly #pool: NodePool;
  readonly #values: Int32Array;
  readonly #next: Int32Array;
  readonly #last = sharedInts(1);

  constructor(capacity: number) {
    this.#pool = new NodePool(capacity);
    this.#values = sharedInts(capacity + 1);
    this.#next = sharedInts(capacity + 1);
  }

  #take(): number {
    for (;;) {
      const last = Atomics.exchange(this.#last, 0, TAKEN);
      if (last !== TAKEN) return last;
      yieldThread();
    }
  }

  enqueue(value: number): boolean {
    const last = this.#take();
    const node = this.#pool.alloc();
    if (node !== 0) {
      this.#values[node] = value;
      this.#next[node] = last === 0 ? node : this.#next[last];
      if (last !== 0) this.#next[last] = node;
    }
    Atomics.store(this.#last, 0, node || last);
    return node !== 0;
  }

  dequeue(): number | undefined {
    const last = this.#take();
    const first = last && this.#next[last];
    const value = first ? this.#values[first] : undefined;
    if (first) {
      this.#next[last] = this.#next[first];
      this.#pool.free(first);
    }
    Atomics.store(this.#last, 0, first === last ? 0 : last);
    return value;
  }
}
