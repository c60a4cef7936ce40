// expect: wrong-result
import { NodePool, sharedInts } from "sync";

const HEAD = 0;
const TAIL = 1;

// A counted pointer is one word: the node in the low 16 bits, and a count of its changes in the high 16.
const nodeOf = (pointer: number): number => pointer & 0xffff;
const moved = (pointer: number, node: number): number => ((pointer & ~0xffff) + 0x10000) | node;

export default class Queue {
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly next: Int32Array;
  private readonly ends = sharedInts(2);

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.values = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
    this.ends.fill(this.pool.alloc());
  }

  enqueue(value: number): void {
    const node = this.pool.alloc();
    Atomics.store(this.values, node, value);
    Atomics.and(this.next, node, ~0xffff);
    for (;;) {
      const tail = Atomics.load(this.ends, TAIL);
      const next = Atomics.load(this.next, nodeOf(tail));
      if (nodeOf(next) !== 0) {
        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, nodeOf(next)));
      } else if (Atomics.compareExchange(this.next, nodeOf(tail), next, moved(next, node)) === next) {
        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, node));
        return;
      }
    }
  }

  dequeue(): number | undefined {
    const head = this.ends[HEAD];
    const first = nodeOf(Atomics.load(this.next, head));
    if (first === 0) return undefined;
    // The tail must not be left on a node that is about to be freed.
    const tail = Atomics.load(this.ends, TAIL);
    if (nodeOf(tail) === head) Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, first));
    const value = Atomics.load(this.values, first);
    this.ends[HEAD] = first;
    this.pool.free(head);
    return value;
  }
}
