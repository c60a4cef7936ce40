import { loadLinked, sharedInts, storeConditional } from "sync";

export default class LinkedLock {
  private readonly held = sharedInts(1);

  lock(): void {
    // Return only when this thread, and no other, holds the lock.
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
