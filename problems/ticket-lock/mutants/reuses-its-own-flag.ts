// expect: livelock
import { sharedInts, threadId, yieldThread } from "sync";

export default class TicketLock {
  private readonly busy: Int32Array;
  private readonly last = sharedInts(1);
  private mine = threadId() + 1;
  private before = 0;

  constructor(threads: number) {
    this.busy = sharedInts(threads + 1);
  }

  lock(): void {
    Atomics.store(this.busy, this.mine, 1);
    this.before = Atomics.exchange(this.last, 0, this.mine);
    while (Atomics.load(this.busy, this.before) === 1) yieldThread();
  }

  unlock(): void {
    Atomics.store(this.busy, this.mine, 0);
  }
}
