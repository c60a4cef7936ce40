// expect: wrong-result
import { Mutex } from "sync";

export default class Counter {
  private readonly count = [0];
  private readonly mutex = new Mutex();

  increment(): void {
    this.mutex.lock();
    this.count[0]++;
    this.mutex.unlock();
  }

  read(): number {
    this.mutex.lock();
    const count = this.count[0];
    this.mutex.unlock();
    return count;
  }
}
