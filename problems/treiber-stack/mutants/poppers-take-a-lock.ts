// expect: progress
import { Mutex, NodePool, sharedInts } from "sync";

export default class Stack {
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly next: Int32Array;
  private readonly top = sharedInts(1);
  private readonly mutex = new Mutex();

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.values = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
  }

  push(value: number): void {
    const node = this.pool.alloc();
    this.values[node] = value;
    for (;;) {
      const top = Atomics.load(this.top, 0);
      Atomics.store(this.next, node, top);
      if (Atomics.compareExchange(this.top, 0, top, node) === top) return;
    }
  }

  pop(): number | undefined {
    this.mutex.lock();
    try {
      return this.take();
    } finally {
      this.mutex.unlock();
    }
  }

  private take(): number | undefined {
    for (;;) {
      const node = Atomics.load(this.top, 0);
      if (node === 0) return undefined;
      if (Atomics.compareExchange(this.top, 0, node, Atomics.load(this.next, node)) !== node) continue;
      const value = this.values[node];
      this.pool.free(node);
      return value;
    }
  }
}
