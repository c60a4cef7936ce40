import { sharedInts } from "sync";

export default class SleepingLock {
  private readonly held = sharedInts(1);

  lock(): void {
    // This is a correct lock, but a waiting thread keeps its core busy.
    while (Atomics.exchange(this.held, 0, 1) === 1) {}
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
