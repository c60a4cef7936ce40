// expect: wrong-result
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

  insert(key: number): boolean {
    const node = this.pool.alloc();
    if (node === 0) return false;
    this.keys[node] = key;
    this.next[node] = this.head[0];
    this.mutex.lock();
    this.head[0] = node;
    this.mutex.unlock();
    return true;
  }

  contains(key: number): boolean {
    this.mutex.lock();
    let node = this.head[0];
    this.mutex.unlock();
    while (node !== 0 && this.keys[node] !== key) node = this.next[node];
    return node !== 0;
  }
}
