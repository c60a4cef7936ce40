import { Mutex } from "sync";

export default class RecursiveLock {
  private readonly mutex = new Mutex();

  lock(): void {
    this.mutex.lock();
  }

  unlock(): boolean {
    this.mutex.unlock();
    return true;
  }
}
