import { sharedInts, yieldThread } from "sync";

export default class TicketLock {
  private readonly issued = sharedInts(1);
  private readonly serving = sharedInts(1);

  lock(): void {
    const ticket = Atomics.add(this.issued, 0, 1);
    while (Atomics.load(this.serving, 0) !== ticket) yieldThread();
  }

  unlock(): void {
    Atomics.add(this.serving, 0, 1);
  }
}
