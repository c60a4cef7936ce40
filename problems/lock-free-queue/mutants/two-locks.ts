// expect: progress
import { Mutex, NodePool, sharedInts } from "sync";

export default class Queue {
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly next: Int32Array;
  private readonly head = sharedInts(1);
  private readonly tail = sharedInts(1);
  private readonly headLock = new Mutex();
  private readonly tailLock = new Mutex();

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.values = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
    const dummy = this.pool.alloc();
    this.head[0] = dummy;
    this.tail[0] = dummy;
  }

  enqueue(value: number): void {
    const node = this.pool.alloc();
    this.values[node] = value;
    Atomics.store(this.next, node, 0);
    this.tailLock.lock();
    Atomics.store(this.next, this.tail[0], node);
    this.tail[0] = node;
    this.tailLock.unlock();
  }

  dequeue(): number | undefined {
    this.headLock.lock();
    const dummy = this.head[0];
    const first = Atomics.load(this.next, dummy);
    if (first === 0) {
      this.headLock.unlock();
      return undefined;
    }
    const value = this.values[first];
    this.head[0] = first;
    this.headLock.unlock();
    this.pool.free(dummy);
    return value;
  }
}
