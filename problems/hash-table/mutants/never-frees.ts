// expect: wrong-result
import { Mutex, NodePool, sharedInts } from "sync";

const MAX_KEYS = 64;

export default class HashSet {
  private readonly pool = new NodePool(MAX_KEYS);
  private readonly keys = sharedInts(MAX_KEYS + 1);
  /** A link for each node, and after those the head of each bucket. */
  private readonly links: Int32Array;
  private readonly locks: Mutex[];

  constructor(private readonly buckets: number) {
    this.links = sharedInts(MAX_KEYS + 1 + buckets);
    this.locks = Array.from({ length: buckets }, () => new Mutex());
  }

  private lockOf(key: number): Mutex {
    return this.locks[key % this.buckets];
  }

  /** The link that points at the key's node, or else the last of its bucket. */
  private find(key: number): { link: number; node: number } {
    let link = MAX_KEYS + 1 + (key % this.buckets);
    let node = this.links[link];
    while (node !== 0 && this.keys[node] !== key) {
      link = node;
      node = this.links[node];
    }
    return { link, node };
  }

  insert(key: number): boolean {
    this.lockOf(key).lock();
    const { link, node } = this.find(key);
    if (node === 0) {
      const added = this.pool.alloc();
      this.keys[added] = key;
      this.links[added] = 0;
      this.links[link] = added;
    }
    this.lockOf(key).unlock();
    return node === 0;
  }

  remove(key: number): boolean {
    this.lockOf(key).lock();
    const { link, node } = this.find(key);
    if (node !== 0) {
      this.links[link] = this.links[node];
    }
    this.lockOf(key).unlock();
    return node !== 0;
  }

  contains(key: number): boolean {
    this.lockOf(key).lock();
    const { node } = this.find(key);
    this.lockOf(key).unlock();
    return node !== 0;
  }
}
