// expect: starvation
import { sharedInts } from "sync";

export default class TicketLock {
  private readonly held = sharedInts(1);

  lock(): void {
    while (Atomics.exchange(this.held, 0, 1) === 1) {}
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
}
