import { Mutex, NodePool, sharedInts } from "sync";

export default class List {
  private readonly pool: NodePool;
  private readonly keys: Int32Array;
  private readonly next: Int32Array;
  private readonly head = sharedInts(1);
  private readonly mutex = new Mutex();

  constructor(capacity: number) {
    this.pool = new NodePool(capacity);
    this.keys = sharedInts(capacity + 1);
    this.next = sharedInts(capacity + 1);
  }

  private locked<T>(work: () => T): T {
    this.mutex.lock();
    try {
      return work();
    } finally {
      this.mutex.unlock();
    }
  }

  insert(key: number): boolean {
    return this.locked(() => {
      const node = this.pool.alloc();
      if (node === 0) return false;
      [this.keys[node], this.next[node], this.head[0]] = [key, this.head[0], node];
      return true;
    });
  }

  contains(key: number): boolean {
    return this.locked(() => {
      for (let node = this.head[0]; node !== 0; node = this.next[node]) if (this.keys[node] === key) return true;
      return false;
    });
  }
}
