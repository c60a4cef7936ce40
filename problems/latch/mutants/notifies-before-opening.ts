// expect: deadlock
import { sharedInts } from "sync";

export default class Latch {
  private readonly isOpen = sharedInts(1);

  wait(): void {
    Atomics.wait(this.isOpen, 0, 0);
  }

  open(): void {
    Atomics.notify(this.isOpen, 0);
    Atomics.store(this.isOpen, 0, 1);
  }
}
