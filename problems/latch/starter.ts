import { Condition, Mutex } from "sync";

export default class Latch {
  private readonly mutex = new Mutex();
  private readonly opened = new Condition();

  wait(): void {
    this.mutex.lock();
    this.opened.wait(this.mutex);
    this.mutex.unlock();
  }

  open(): void {
    this.mutex.lock();
    this.opened.broadcast();
    this.mutex.unlock();
  }
}
