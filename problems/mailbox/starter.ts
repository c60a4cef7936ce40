import { Condition, Mutex, sharedInts } from "sync";

export default class Mailbox {
  private readonly slot = sharedInts(1);
  private readonly isFull = sharedInts(1);
  private readonly mutex = new Mutex();
  private readonly changed = new Condition();

  send(value: number): void {
    while (Atomics.load(this.isFull, 0) === 1) {
      this.mutex.lock();
      this.changed.wait(this.mutex);
      this.mutex.unlock();
    }
    this.mutex.lock();
    this.slot[0] = value;
    Atomics.store(this.isFull, 0, 1);
    this.changed.broadcast();
    this.mutex.unlock();
  }

  receive(): number {
    while (Atomics.load(this.isFull, 0) === 0) {
      this.mutex.lock();
      this.changed.wait(this.mutex);
      this.mutex.unlock();
    }
    this.mutex.lock();
    const value = this.slot[0];
    Atomics.store(this.isFull, 0, 0);
    this.changed.broadcast();
    this.mutex.unlock();
    return value;
  }
}
