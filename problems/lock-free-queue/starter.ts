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
    // Link a new node after the last one with a compare-and-swap.
  }

  dequeue(): number | undefined {
    // Move the head to the first item's node with a compare-and-swap, and free the old dummy.
    return undefined;
  }
}
