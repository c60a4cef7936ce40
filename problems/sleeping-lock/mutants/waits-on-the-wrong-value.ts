// expect: deadlock
import { sharedInts } from "sync";

const FREE = 0;
const HELD = 1;
const CONTENDED = 2;

export default class SleepingLock {
  private readonly state = sharedInts(1);

  lock(): void {
    if (Atomics.compareExchange(this.state, 0, FREE, HELD) === FREE) return;
    while (Atomics.exchange(this.state, 0, CONTENDED) !== FREE) Atomics.wait(this.state, 0, HELD);
  }

  unlock(): void {
    if (Atomics.exchange(this.state, 0, FREE) === CONTENDED) Atomics.notify(this.state, 0, 1);
  }
}
