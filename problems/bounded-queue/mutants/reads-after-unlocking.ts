// expect: wrong-result
import { Condition, Mutex, sharedInts } from "sync";

const FRONT = 0;
const COUNT = 1;

export default class BoundedQueue {
  private readonly slots: Int32Array;
  private readonly state = sharedInts(2);
  private readonly mutex = new Mutex();
  private readonly notFull = new Condition();
  private readonly notEmpty = new Condition();

  constructor(private readonly capacity: number) {
    this.slots = sharedInts(capacity);
  }

  enqueue(value: number): void {
    this.mutex.lock();
    while (this.state[COUNT] === this.capacity) this.notFull.wait(this.mutex);
    const count = this.state[COUNT]++;
    this.slots[(this.state[FRONT] + count) % this.capacity] = value;
    this.mutex.unlock();
    this.notEmpty.signal();
  }

  dequeue(): number {
    this.mutex.lock();
    while (this.state[COUNT] === 0) this.notEmpty.wait(this.mutex);
    const front = this.state[FRONT];
    this.state[FRONT] = (front + 1) % this.capacity;
    this.state[COUNT]--;
    this.mutex.unlock();
    this.notFull.signal();
    return this.slots[front];
  }
}
