// expect: wrong-result
import { Condition, Mutex, sharedInts } from "sync";

export default class Latch {
  private readonly isOpen = sharedInts(1);
  private readonly mutex = new Mutex();
  private readonly opened = new Condition();

  wait(): void {
    this.mutex.lock();
    if (this.isOpen[0] === 0) this.opened.wait(this.mutex);
    this.mutex.unlock();
  }

  open(): void {
    this.mutex.lock();
    this.isOpen[0] = 1;
    this.opened.broadcast();
    this.mutex.unlock();
  }
}
