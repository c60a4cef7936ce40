import { type Mutex, Semaphore, sharedInts, threadId } from "sync";

export default class Waiters {
  /** A bit for each thread. */
  private readonly waiting = sharedInts(1);
  private readonly bells: Semaphore[];

  constructor(threads: number) {
    this.bells = Array.from({ length: threads }, () => new Semaphore(0));
  }

  wait(mutex: Mutex): void {
    Atomics.or(this.waiting, 0, 1 << threadId());
    mutex.unlock();
    this.bells[threadId()].acquire();
    mutex.lock();
  }

  signal(): void {
    for (let set = Atomics.load(this.waiting, 0); set !== 0; set = Atomics.load(this.waiting, 0)) {
      const lowest = set & -set;
      if (Atomics.compareExchange(this.waiting, 0, set, set - lowest) !== set) continue;
      this.ring(lowest);
      return;
    }
  }

  broadcast(): void {
    this.ring(Atomics.exchange(this.waiting, 0, 0));
  }

  private ring(set: number): void {
    for (const [thread, bell] of this.bells.entries()) if (set & (1 << thread)) bell.release();
  }
}
