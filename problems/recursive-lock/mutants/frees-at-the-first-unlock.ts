// expect: wrong-result
import { Mutex } from "sync";

export default class RecursiveLock {
  private readonly mutex = new Mutex();
  private depth = 0;

  lock(): void {
    if (this.depth === 0) this.mutex.lock();
    this.depth++;
  }

  unlock(): boolean {
    if (this.depth === 0) return false;
    this.depth = 0;
    this.mutex.unlock();
    return true;
  }
}
