// expect: rule-violation
import { Mutex, sharedInts, threadId } from "sync";

export default class SloppyCounter {
  private readonly locals = sharedInts(8);
  private readonly global = sharedInts(1);
  private readonly mutex = new Mutex();

  constructor(private readonly threshold: number) {}

  increment(): void {
    const me = threadId();
    this.mutex.lock();
    const local = ++this.locals[me];
    this.mutex.unlock();
    if (local < this.threshold) return;
    this.mutex.lock();
    this.global[0] += this.locals[me];
    this.mutex.unlock();
    this.locals[me] = 0;
  }

  read(): number {
    this.mutex.lock();
    const count = this.global[0];
    this.mutex.unlock();
    return count;
  }
}
