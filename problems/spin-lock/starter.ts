import { sharedInts } from "sync";

export default class SpinLock {
  private readonly held = sharedInts(1);

  lock(): void {
    // Return only when this thread, and no other, holds the lock.
  }

  unlock(): void {
    // Let the next thread in.
  }
}
