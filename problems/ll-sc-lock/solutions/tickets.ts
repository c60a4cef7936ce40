import { loadLinked, sharedInts, storeConditional, yieldThread } from "sync";

function increment(word: Int32Array): number {
  for (;;) {
    const old = loadLinked(word, 0);
    if (storeConditional(word, 0, old + 1)) return old;
  }
}

export default class LinkedLock {
  private readonly issued = sharedInts(1);
  private readonly serving = sharedInts(1);

  lock(): void {
    const ticket = increment(this.issued);
    while (Atomics.load(this.serving, 0) !== ticket) yieldThread();
  }

  unlock(): void {
    Atomics.store(this.serving, 0, Atomics.load(this.serving, 0) + 1);
  }
}
