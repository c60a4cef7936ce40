import { sharedInts } from "sync";

export default class SpscQueue {
  private readonly slots: Int32Array;

  constructor(capacity: number) {
    this.slots = sharedInts(capacity);
  }

  /** Called only by the producer. Waits while the queue is full. */
  enqueue(value: number): void {}

  /** Called only by the consumer. Waits while the queue is empty. */
  dequeue(): number {
    return 0;
  }
}
