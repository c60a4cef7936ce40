// expect: progress
import { Condition, Mutex, sharedInts } from "sync";

export default class SpscQueue {
  private readonly mutex = new Mutex();
  private readonly changed = new Condition();
  private readonly count = sharedInts(1);
  private readonly slots: Int32Array;
  private cursor = 0;

  constructor(capacity: number) {
    this.slots = sharedInts(capacity);
  }

  enqueue(value: number): void {
    this.mutex.lock();
    while (this.count[0] === this.slots.length) this.changed.wait(this.mutex);
    this.slots[this.cursor++ % this.slots.length] = value;
    this.count[0]++;
    this.changed.signal();
    this.mutex.unlock();
  }

  dequeue(): number {
    this.mutex.lock();
    while (this.count[0] === 0) this.changed.wait(this.mutex);
    const value = this.slots[this.cursor++ % this.slots.length];
    this.count[0]--;
    this.changed.signal();
    this.mutex.unlock();
    return value;
  }
}
