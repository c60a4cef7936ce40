// expect: busy-wait
import { sharedInts, yieldThread } from "sync";

export default class Latch {
  private readonly isOpen = sharedInts(1);

  wait(): void {
    while (Atomics.load(this.isOpen, 0) === 0) yieldThread();
  }

  open(): void {
    Atomics.store(this.isOpen, 0, 1);
    Atomics.notify(this.isOpen, 0);
  }
}
