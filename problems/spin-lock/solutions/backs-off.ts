import { sharedInts, threadId, yieldThread } from "sync";

const FREE = 0;
const MAX_DELAY = 8;

/** Tries the compare-and-swap only when the lock looks free, and waits longer after each try. */
export default class SpinLock {
  readonly #owner = sharedInts(1);

  get #looksFree(): boolean {
    return Atomics.load(this.#owner, 0) === FREE;
  }

  lock(): void {
    for (let delay = 1; ; delay = Math.min(2 * delay, MAX_DELAY)) {
      if (this.#looksFree && Atomics.compareExchange(this.#owner, 0, FREE, threadId() + 1) === FREE) return;
      for (let i = 0; i < delay; i++) yieldThread();
    }
  }

  unlock(): void {
    Atomics.store(this.#owner, 0, FREE);
  }
}
