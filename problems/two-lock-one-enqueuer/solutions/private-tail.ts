import { NodePool, sharedInts } from "sync";

class SleepingLock {
  readonly #word = sharedInts(1);

  holding<T>(work: () => T): T {
    while (Atomics.exchange(this.#word, 0, 1) === 1) Atomics.wait(this.#word, 0, 1);
    try {
      return work();
    } finally {
      Atomics.store(this.#word, 0, 0);
      Atomics.notify(this.#word, 0, 1);
    }
  }
}

const valueAt = (node: number): number => 2 * node;
const nextAt = (node: number): number => 2 * node + 1;
/** No node is numbered 0, so its words are free. */
const HEAD = 0;

export default class Queue {
  readonly #lock = new SleepingLock();
  readonly #pool: NodePool;
  readonly #heap: Int32Array;
  #tail: number;

  constructor(nodes: number) {
    this.#pool = new NodePool(nodes);
    this.#heap = sharedInts(2 * (nodes + 1));
    this.#tail = this.#pool.alloc();
    this.#heap[HEAD] = this.#tail;
  }

  enqueue = (value: number): void => {
    const node = this.#pool.alloc();
    this.#heap.set([value, 0], valueAt(node));
    Atomics.store(this.#heap, nextAt(this.#tail), node);
    this.#tail = node;
  };

  dequeue = (): number | undefined =>
    this.#lock.holding(() => {
      const [dummy] = this.#heap;
      const first = Atomics.load(this.#heap, nextAt(dummy));
      if (!first) return undefined;
      this.#heap[HEAD] = first;
      this.#pool.free(dummy);
      return this.#heap[valueAt(first)];
    });
}
