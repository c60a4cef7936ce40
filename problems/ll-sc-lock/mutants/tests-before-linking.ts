// expect: wrong-result
import { loadLinked, sharedInts, storeConditional } from "sync";

export default class LinkedLock {
  private readonly held = sharedInts(1);

  lock(): void {
    do {
      while (Atomics.load(this.held, 0) === 1) {}
      loadLinked(this.held, 0);
    } while (!storeConditional(this.held, 0, 1));
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
