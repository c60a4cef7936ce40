// expect: livelock
import { sharedInts } from "sync";

export default class SpinLock {
  private readonly held = sharedInts(1);

  lock(): void {
    const seen = Atomics.exchange(this.held, 0, 1);
    while (seen === 1) Atomics.load(this.held, 0);
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
