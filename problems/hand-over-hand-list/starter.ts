import { Mutex, NodePool, sharedInts } from "sync";

export default class SortedList {
  private readonly pool: NodePool;
  private readonly keys: Int32Array;
  private readonly next: Int32Array;
  private readonly mutex = new Mutex();

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.keys = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
  }

  private find(key: number): { before: number; node: number; isThere: boolean } {
    let before = 0;
    this.mutex.lock();
    let node = this.next[before];
    while (node !== 0 && this.keys[node] < key) {
      before = node;
      node = this.next[node];
    }
    return { before, node, isThere: node !== 0 && this.keys[node] === key };
  }

  insert(key: number): boolean {
    const { before, node, isThere } = this.find(key);
    if (!isThere) {
      const added = this.pool.alloc();
      this.keys[added] = key;
      this.next[added] = node;
      this.next[before] = added;
    }
    this.mutex.unlock();
    return !isThere;
  }

  remove(key: number): boolean {
    const { before, node, isThere } = this.find(key);
    if (isThere) {
      this.next[before] = this.next[node];
      this.pool.free(node);
    }
    this.mutex.unlock();
    return isThere;
  }

  contains(key: number): boolean {
    const { before, isThere } = this.find(key);
    this.mutex.unlock();
    return isThere;
  }
}
