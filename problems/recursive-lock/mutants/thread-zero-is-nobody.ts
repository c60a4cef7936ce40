// expect: wrong-result
import { Mutex, sharedInts, threadId } from "sync";

const NOBODY = 0;

export default class RecursiveLock {
  private readonly mutex = new Mutex();
  private readonly owner = sharedInts(1);
  private readonly depth = sharedInts(1);
  private readonly me = threadId();

  lock(): void {
    if (Atomics.load(this.owner, 0) !== this.me) {
      this.mutex.lock();
      Atomics.store(this.owner, 0, this.me);
    }
    this.depth[0]++;
  }

  unlock(): boolean {
    if (Atomics.load(this.owner, 0) !== this.me) return false;
    if (--this.depth[0] === 0) {
      Atomics.store(this.owner, 0, NOBODY);
      this.mutex.unlock();
    }
    return true;
  }
}
