// expect: wrong-result
import { sharedInts } from "sync";

export default class SpinLock {
  private readonly held = sharedInts(1);

  lock(): void {
    if (Atomics.exchange(this.held, 0, 1) === 0) return;
    while (Atomics.load(this.held, 0) === 1) {}
    Atomics.exchange(this.held, 0, 1);
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
