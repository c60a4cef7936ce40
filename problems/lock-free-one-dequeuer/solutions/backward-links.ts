import { NodePool, sharedInts } from "sync";

/**
 * Nodes point backwards, so one compare-and-swap on the tail adds an item. It needs no count: whichever visit of a node
 * the tail holds, that node is the right one to point at. The dequeuer turns the list round in private.
 */
export default class Queue {
  readonly #pool: NodePool;
  readonly #values: Int32Array;
  readonly #before: Int32Array;
  readonly #tail = sharedInts(1);
  /** Nodes still to be dequeued, oldest last. */
  readonly #known: number[] = [];
  #dummy: number;

  constructor(nodes: number) {
    this.#pool = new NodePool(nodes);
    this.#values = sharedInts(nodes + 1);
    this.#before = sharedInts(nodes + 1);
    this.#dummy = this.#pool.alloc();
    this.#tail[0] = this.#dummy;
  }

  enqueue(value: number): void {
    const node = this.#pool.alloc();
    this.#values[node] = value;
    let last: number;
    do {
      last = Atomics.load(this.#tail, 0);
      this.#before[node] = last;
    } while (Atomics.compareExchange(this.#tail, 0, last, node) !== last);
  }

  dequeue(): number | undefined {
    if (this.#known.length === 0) {
      for (let node = Atomics.load(this.#tail, 0); node !== this.#dummy; node = this.#before[node])
        this.#known.push(node);
    }
    const first = this.#known.pop();
    if (first === undefined) return undefined;
    this.#pool.free(this.#dummy);
    this.#dummy = first;
    return this.#values[first];
  }
}
