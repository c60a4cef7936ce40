import { Mutex } from "sync";

export default class Waiters {
  wait(mutex: Mutex): void {
    mutex.unlock();
    // Sleep here.
    mutex.lock();
  }

  signal(): void {}

  broadcast(): void {}
}
