// expect: wrong-result
export default class SpscQueue {
  private readonly count: Int32Array;
  private readonly slots: Int32Array;
  private written = 0;
  private read = 0;

  constructor(capacity: number) {
    const buffer = new SharedArrayBuffer(4 * (capacity + 1));
    this.count = new Int32Array(buffer, 0, 1);
    this.slots = new Int32Array(buffer, 4);
  }

  private get capacity(): number {
    return this.slots.length;
  }

  enqueue(value: number): void {
    while (Atomics.wait(this.count, 0, this.capacity) !== "not-equal");
    this.slots[this.written++ % this.capacity] = value;
    if (Atomics.add(this.count, 0, 1) === 0) Atomics.notify(this.count, 0);
  }

  dequeue(): number {
    while (Atomics.wait(this.count, 0, 0) !== "not-equal");
    if (Atomics.sub(this.count, 0, 1) === this.capacity) Atomics.notify(this.count, 0);
    return this.slots[this.read++ % this.capacity];
  }
}
