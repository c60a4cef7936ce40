import { loadLinked, NodePool, sharedInts, storeConditional } from "sync";

export default class Stack {
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly next: Int32Array;
  private readonly top = sharedInts(1);

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.values = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
  }

  push(value: number): void {
    const node = this.pool.alloc();
    this.values[node] = value;
    for (;;) {
      const top = loadLinked(this.top, 0);
      Atomics.store(this.next, node, top);
      if (storeConditional(this.top, 0, node)) return;
    }
  }

  pop(): number | undefined {
    for (;;) {
      const node = loadLinked(this.top, 0);
      if (node === 0) return undefined;
      if (!storeConditional(this.top, 0, Atomics.load(this.next, node))) continue;
      const value = this.values[node];
      this.pool.free(node);
      return value;
    }
  }
}
