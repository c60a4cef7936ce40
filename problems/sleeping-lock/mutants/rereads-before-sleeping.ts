// expect: deadlock
import { sharedInts } from "sync";

export default class SleepingLock {
  private readonly held = sharedInts(1);

  lock(): void {
    while (Atomics.exchange(this.held, 0, 1) === 1) Atomics.wait(this.held, 0, Atomics.load(this.held, 0));
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
    Atomics.notify(this.held, 0, 1);
  }
}
