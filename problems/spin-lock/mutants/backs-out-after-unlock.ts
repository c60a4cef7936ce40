// expect: livelock
import { sharedInts } from "sync";

export default class SpinLock {
  private readonly held = sharedInts(1);

  lock(): void {
    while (Atomics.add(this.held, 0, 1) !== 0) Atomics.sub(this.held, 0, 1);
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
