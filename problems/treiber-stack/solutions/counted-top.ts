import { NodePool, sharedInts } from "sync";

const nodeOf = (top: number): number => top & 0xffff;
const moved = (top: number, node: number): number => ((top & ~0xffff) + 0x10000) | node;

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
      const top = Atomics.load(this.top, 0);
      Atomics.store(this.next, node, nodeOf(top));
      if (Atomics.compareExchange(this.top, 0, top, moved(top, node)) === top) return;
    }
  }

  pop(): number | undefined {
    for (;;) {
      const top = Atomics.load(this.top, 0);
      const node = nodeOf(top);
      if (node === 0) return undefined;
      if (Atomics.compareExchange(this.top, 0, top, moved(top, Atomics.load(this.next, node))) !== top) continue;
      const value = this.values[node];
      this.pool.free(node);
      return value;
    }
  }
}
