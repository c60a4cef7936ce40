import { NodePool, sharedInts, yieldThread } from "sync";

const TAKEN = -1;

/** A link is its own lock: a thread takes the value out of the word, and unlocks by putting one back. */
export default class SortedList {
  readonly #pool: NodePool;
  readonly #keys: Int32Array;
  readonly #links: Int32Array;

  constructor(nodes: number) {
    this.#pool = new NodePool(nodes);
    this.#keys = sharedInts(nodes + 1);
    this.#links = sharedInts(nodes + 1);
  }

  #take(owner: number): number {
    for (;;) {
      const link = Atomics.exchange(this.#links, owner, TAKEN);
      if (link !== TAKEN) return link;
      yieldThread();
    }
  }

  /** `change` gives the node that is to stand in the key's place. Says whether the key was there. */
  #visit(key: number, change: (node: number, isThere: boolean) => number): boolean {
    let [owner, node] = [0, this.#take(0)];
    while (node !== 0 && this.#keys[node] < key) {
      const after = this.#take(node);
      Atomics.store(this.#links, owner, node);
      [owner, node] = [node, after];
    }
    const isThere = node !== 0 && this.#keys[node] === key;
    Atomics.store(this.#links, owner, change(node, isThere));
    return isThere;
  }

  insert(key: number): boolean {
    return !this.#visit(key, (node, isThere) => {
      if (isThere) return node;
      const added = this.#pool.alloc();
      this.#keys[added] = key;
      Atomics.store(this.#links, added, node);
      return added;
    });
  }

  remove(key: number): boolean {
    return this.#visit(key, (node, isThere) => {
      if (!isThere) return node;
      const after = this.#take(node);
      this.#pool.free(node);
      return after;
    });
  }

  contains(key: number): boolean {
    return this.#visit(key, (node) => node);
  }
}
