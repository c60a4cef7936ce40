import { Condition, Mutex, sharedInts } from "sync";

export default class BoundedQueue {
  private readonly slots: Int32Array;

  constructor(capacity: number) {
    this.slots = sharedInts(capacity);
  }

  enqueue(value: number): void {
    // Sleep while the queue is full, then add the value at the back.
  }

  dequeue(): number {
    // Sleep while the queue is empty, then remove the item at the front.
    return 0;
  }
}
