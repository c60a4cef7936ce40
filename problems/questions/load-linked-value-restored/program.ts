import { loadLinked, sharedInts, storeConditional } from "sync";

export default class Word {
  private readonly word = sharedInts(1).fill(5);
  private readonly stage = sharedInts(1);

  a(): boolean {
    loadLinked(this.word, 0);
    Atomics.store(this.stage, 0, 1);
    while (Atomics.load(this.stage, 0) !== 2) {}
    return storeConditional(this.word, 0, 7);
  }

  b(): void {
    while (Atomics.load(this.stage, 0) !== 1) {}
    Atomics.store(this.word, 0, 6);
    Atomics.store(this.word, 0, 5);
    Atomics.store(this.stage, 0, 2);
  }
}
