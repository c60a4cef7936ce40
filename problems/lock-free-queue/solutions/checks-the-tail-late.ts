import { NodePool, sharedInts } from "sync";

const NODE_BITS = 12;

/** A word as it was read: a node, and the stamp that tells this visit of the node from any other. */
interface Seen {
  node: number;
  stamp: number;
}

const pack = ({ node, stamp }: Seen): number => (stamp << NODE_BITS) | node;

class Links {
  readonly #words: Int32Array;

  constructor(length: number) {
    this.#words = sharedInts(length);
  }

  get(index = 0): Seen {
    const word = Atomics.load(this.#words, index);
    return { node: word & ((1 << NODE_BITS) - 1), stamp: word >>> NODE_BITS };
  }

  swap(seen: Seen, node: number, index = 0): boolean {
    return (
      Atomics.compareExchange(this.#words, index, pack(seen), pack({ node, stamp: seen.stamp + 1 })) === pack(seen)
    );
  }
}

/** A dequeuer looks at the tail only after it has won the head, and moves it on before it frees the old dummy. */
export default class Queue {
  readonly #head = new Links(1);
  readonly #tail = new Links(1);
  readonly #next: Links;
  readonly #values: Int32Array;
  readonly #pool: NodePool;

  constructor(nodes: number) {
    [this.#next, this.#values, this.#pool] = [new Links(nodes + 1), sharedInts(nodes + 1), new NodePool(nodes)];
    const dummy = this.#pool.alloc();
    for (const end of [this.#head, this.#tail]) end.swap(end.get(), dummy);
  }

  enqueue(value: number): void {
    const node = this.#pool.alloc();
    Atomics.store(this.#values, node, value);
    this.#next.swap(this.#next.get(node), 0, node);
    let linked = false;
    while (!linked) {
      const tail = this.#tail.get();
      const next = this.#next.get(tail.node);
      if (this.#tail.get().stamp !== tail.stamp) continue;
      linked = next.node === 0 && this.#next.swap(next, node, tail.node);
      if (linked || next.node !== 0) this.#tail.swap(tail, next.node || node);
    }
  }

  dequeue(): number | undefined {
    const head = this.#head.get();
    const { node: first } = this.#next.get(head.node);
    if (first === 0) return this.#head.get().stamp === head.stamp ? undefined : this.dequeue();
    const value = Atomics.load(this.#values, first);
    if (!this.#head.swap(head, first)) return this.dequeue();
    const tail = this.#tail.get();
    if (tail.node === head.node) this.#tail.swap(tail, first);
    this.#pool.free(head.node);
    return value;
  }
}
