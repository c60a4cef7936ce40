// expect: wrong-result
import { Condition, Mutex, sharedInts } from "sync";

export default class Permits {
  private readonly count = sharedInts(1);
  private readonly mutex = new Mutex();
  private readonly available = new Condition();

  constructor(permits: number) {
    this.count[0] = permits;
  }

  acquire(): void {
    this.mutex.lock();
    while (this.count[0] === 0) this.available.wait(this.mutex);
    this.mutex.unlock();
    Atomics.sub(this.count, 0, 1);
  }

  release(): void {
    this.mutex.lock();
    this.count[0]++;
    this.available.signal();
    this.mutex.unlock();
  }
}
