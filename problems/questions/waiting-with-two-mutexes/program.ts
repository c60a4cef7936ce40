import { Condition, Mutex, sharedInts } from "sync";

export default class Nested {
  private readonly outer = new Mutex();
  private readonly inner = new Mutex();
  private readonly changed = new Condition();
  private readonly ready = sharedInts(1);

  sleep(): void {
    this.outer.lock();
    this.inner.lock();
    while (this.ready[0] === 0) this.changed.wait(this.inner);
    this.inner.unlock();
    this.outer.unlock();
  }

  wakeThroughOuter(): void {
    this.outer.lock();
    this.wake();
    this.outer.unlock();
  }

  wake(): void {
    this.inner.lock();
    this.ready[0] = 1;
    this.changed.signal();
    this.inner.unlock();
  }
}
