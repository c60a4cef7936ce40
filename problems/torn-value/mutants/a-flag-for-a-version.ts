// expect: wrong-result
import { sharedInts } from "sync";

export default class WideValue {
  private readonly words = sharedInts(2);
  private readonly version = sharedInts(1);

  write(high: number, low: number): void {
    while (Atomics.or(this.version, 0, 1) % 2 !== 0) {}
    Atomics.store(this.words, 0, high);
    Atomics.store(this.words, 1, low);
    Atomics.store(this.version, 0, 0);
  }

  read(): [number, number] {
    for (;;) {
      const before = Atomics.load(this.version, 0);
      const value: [number, number] = [Atomics.load(this.words, 0), Atomics.load(this.words, 1)];
      if (before % 2 === 0 && before === Atomics.load(this.version, 0)) return value;
    }
  }
}
