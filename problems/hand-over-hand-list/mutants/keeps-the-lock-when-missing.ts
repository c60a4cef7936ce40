// expect: deadlock
import { Mutex, NodePool, sharedInts } from "sync";

export default class SortedList {
  private readonly pool: NodePool;
  private readonly keys: Int32Array;
  private readonly next: Int32Array;
  private readonly locks: Mutex[];

  constructor(nodes: number) {
    this.pool = new NodePool(nodes);
    this.keys = sharedInts(nodes + 1);
    this.next = sharedInts(nodes + 1);
    this.locks = Array.from({ length: nodes + 1 }, () => new Mutex());
  }

  private find(key: number): { before: number; node: number; isThere: boolean } {
    let before = 0;
    this.locks[before].lock();
    let node = this.next[before];
    while (node !== 0 && this.keys[node] < key) {
      this.locks[node].lock();
      this.locks[before].unlock();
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
    this.locks[before].unlock();
    return !isThere;
  }

  remove(key: number): boolean {
    const { before, node, isThere } = this.find(key);
    if (!isThere) return false;
    if (isThere) {
      this.locks[node].lock();
      this.next[before] = this.next[node];
      this.locks[node].unlock();
      this.pool.free(node);
    }
    this.locks[before].unlock();
    return isThere;
  }

  contains(key: number): boolean {
    const { before, isThere } = this.find(key);
    this.locks[before].unlock();
    return isThere;
  }
}
