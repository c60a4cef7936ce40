import { NodePool, Semaphore, sharedInts } from "sync";

/** The empty node is the last one: enqueue fills it, and publishes it by moving the tail to a new one. */
export default class Queue {
  private readonly turn = new Semaphore(1);
  private readonly filling = new Semaphore(1);
  private readonly ends = { head: sharedInts(1), tail: sharedInts(1) };
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly links: Int32Array;

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    [this.values, this.links] = [0, 1].map(() => sharedInts(nodes + 1));
    const empty = this.pool.alloc();
    for (const end of Object.values(this.ends)) end.fill(empty);
  }

  enqueue(value: number): void {
    const empty = this.pool.alloc();
    this.filling.acquire();
    const last = Atomics.load(this.ends.tail, 0);
    [this.values[last], this.links[last]] = [value, empty];
    Atomics.store(this.ends.tail, 0, empty);
    this.filling.release();
  }

  dequeue(): number | undefined {
    const { head, tail } = this.ends;
    let value: number | undefined;
    this.turn.acquire();
    const first = head[0];
    if (first !== Atomics.load(tail, 0)) {
      value = this.values[first];
      head[0] = this.links[first];
      this.pool.free(first);
    }
    this.turn.release();
    return value;
  }
}
