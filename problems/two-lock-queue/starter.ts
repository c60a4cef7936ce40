import { Mutex, NodePool, sharedInts } from "sync";

export default class Queue {
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly next: Int32Array;
  private readonly head = sharedInts(1);
  private readonly tail = sharedInts(1);

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.values = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
    const dummy = this.pool.alloc();
    this.head[0] = dummy;
    this.tail[0] = dummy;
  }

  enqueue(value: number): void {
    // Link a new node after the tail.
  }

  dequeue(): number | undefined {
    // The node after the dummy holds the first item, and becomes the new dummy.
    return undefined;
  }
}
