// expect: livelock
import { loadLinked, sharedInts, storeConditional } from "sync";

export default class LinkedLock {
  private readonly held = sharedInts(1);

  lock(): void {
    while (loadLinked(this.held, 0) === 1 || !storeConditional(this.held, 0, 1)) {}
  }

  unlock(): void {
    storeConditional(this.held, 0, 0);
  }
}
