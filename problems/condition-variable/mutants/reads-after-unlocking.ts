// expect: deadlock
import { Mutex, sharedInts } from "sync";

export default class Waiters {
  private readonly signals = sharedInts(1);

  wait(mutex: Mutex): void {
    mutex.unlock();
    const seen = Atomics.load(this.signals, 0);
    Atomics.wait(this.signals, 0, seen);
    mutex.lock();
  }

  signal(): void {
    Atomics.add(this.signals, 0, 1);
    Atomics.notify(this.signals, 0, 1);
  }

  broadcast(): void {
    Atomics.add(this.signals, 0, 1);
    Atomics.notify(this.signals, 0);
  }
}
