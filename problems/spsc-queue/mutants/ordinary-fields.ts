// expect: livelock
export default class SpscQueue {
  private items: number[] = [];

  constructor(private capacity: number) {}

  enqueue(value: number): void {
    while (this.items.length === this.capacity) {}
    this.items.push(value);
  }

  dequeue(): number {
    while (this.items.length === 0) {}
    return this.items.shift()!;
  }
}
