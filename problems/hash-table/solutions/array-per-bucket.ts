import { Mutex, sharedInts } from "sync";

/** The keys are packed at the start of an array, so no pool is needed. */
class Bucket {
  readonly #mutex = new Mutex();
  readonly #keys = sharedInts(64);
  readonly #length = sharedInts(1);

  /** Makes `key` present or absent, or with neither leaves it. Says whether it was there. */
  update(key: number, present?: boolean): boolean {
    this.#mutex.lock();
    const index = this.#keys.subarray(0, this.#length[0]).indexOf(key);
    if (present === true && index < 0) this.#keys[this.#length[0]++] = key;
    if (present === false && index >= 0) this.#keys[index] = this.#keys[--this.#length[0]];
    this.#mutex.unlock();
    return index >= 0;
  }
}

export default class HashSet {
  readonly #buckets: Bucket[];

  constructor(buckets: number) {
    this.#buckets = Array.from({ length: buckets }, () => new Bucket());
  }

  #of = (key: number): Bucket => this.#buckets[key % this.#buckets.length];

  insert = (key: number): boolean => !this.#of(key).update(key, true);
  remove = (key: number): boolean => this.#of(key).update(key, false);
  contains = (key: number): boolean => this.#of(key).update(key);
}
