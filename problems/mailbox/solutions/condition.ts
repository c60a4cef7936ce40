import { Condition, Mutex, sharedInts } from "sync";

export default class Mailbox {
  private readonly slot = sharedInts(1);
  private readonly isFull = sharedInts(1);
  private readonly mutex = new Mutex();
  private readonly changed = new Condition();

  send(value: number): void {
    this.mutex.lock();
    while (this.isFull[0] === 1) this.changed.wait(this.mutex);
    this.slot[0] = value;
    this.isFull[0] = 1;
    this.changed.broadcast();
    this.mutex.unlock();
  }

  receive(): number {
    this.mutex.lock();
    while (this.isFull[0] === 0) this.changed.wait(this.mutex);
    const value = this.slot[0];
    this.isFull[0] = 0;
    this.changed.broadcast();
    this.mutex.unlock();
    return value;
  }
}
