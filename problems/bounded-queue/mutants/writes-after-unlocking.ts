// expect: wrong-result
import { Mutex, Semaphore, sharedInts } from "sync";

const FRONT = 0;
const BACK = 1;

export default class BoundedQueue {
  private readonly slots: Int32Array;
  private readonly ends = sharedInts(2);
  private readonly mutex = new Mutex();
  private readonly room: Semaphore;
  private readonly items = new Semaphore(0);

  constructor(capacity: number) {
    this.slots = sharedInts(capacity);
    this.room = new Semaphore(capacity);
  }

  private advance(end: number): number {
    const slot = this.ends[end];
    this.ends[end] = (slot + 1) % this.slots.length;
    return slot;
  }

  enqueue(value: number): void {
    this.room.acquire();
    this.mutex.lock();
    const slot = this.advance(BACK);
    this.mutex.unlock();
    this.slots[slot] = value;
    this.items.release();
  }

  dequeue(): number {
    this.items.acquire();
    this.mutex.lock();
    const value = this.slots[this.advance(FRONT)];
    this.mutex.unlock();
    this.room.release();
    return value;
  }
}
