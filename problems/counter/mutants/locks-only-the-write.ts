// expect: wrong-result
import { Mutex, sharedInts } from "sync";

export default class Counter {
  private readonly count = sharedInts(1);
  private readonly mutex = new Mutex();

  increment(): void {
    const seen = this.read();
    this.mutex.lock();
    this.count[0] = seen + 1;
    this.mutex.unlock();
  }

  read(): number {
    this.mutex.lock();
    const count = this.count[0];
    this.mutex.unlock();
    return count;
  }
}
