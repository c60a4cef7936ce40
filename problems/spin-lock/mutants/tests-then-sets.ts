// expect: wrong-result
import { sharedInts } from "sync";

export default class SpinLock {
  private readonly held = sharedInts(1);

  lock(): void {
    while (Atomics.load(this.held, 0) === 1) {}
    Atomics.store(this.held, 0, 1);
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
