// expect: livelock
import { loadLinked, sharedInts, storeConditional } from "sync";

export default class LinkedLock {
  private readonly held = sharedInts(1);

  lock(): void {
    while (loadLinked(this.held, 0) === 1) {}
    while (!storeConditional(this.held, 0, 1)) {}
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
