// expect: misuse
import { NodePool, sharedInts, yieldThread } from "sync";

const HEAD = 0;
const TAIL = 1;

export default class Queue {
  private readonly pool: NodePool;
  private readonly values: Int32Array;
  private readonly next: Int32Array;
  private readonly ends = sharedInts(2);
  private readonly size = sharedInts(1);
  private readonly held = sharedInts(1);

  constructor(private readonly capacity: number) {
    this.pool = new NodePool(capacity);
    this.values = sharedInts(capacity + 1);
    this.next = sharedInts(capacity + 1);
  }

  private lock(): void {
    while (Atomics.exchange(this.held, 0, 1) === 1) yieldThread();
  }

  private unlock(): void {
    Atomics.store(this.held, 0, 0);
  }

  enqueue(value: number): boolean {
    this.lock();
    if (Atomics.load(this.size, 0) === this.capacity) {
      this.unlock();
      return false;
    }
    const node = this.pool.alloc();
    this.values[node] = value;
    if (Atomics.add(this.size, 0, 1) === 0) this.ends[HEAD] = node;
    else this.next[this.ends[TAIL]] = node;
    this.ends[TAIL] = node;
    this.unlock();
    return true;
  }

  dequeue(): number | undefined {
    if (Atomics.load(this.size, 0) === 0) return undefined;
    this.lock();
    const node = this.ends[HEAD];
    const value = this.values[node];
    this.ends[HEAD] = this.next[node];
    this.pool.free(node);
    Atomics.sub(this.size, 0, 1);
    this.unlock();
    return value;
  }
}
