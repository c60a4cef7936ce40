// expect: wrong-result
import { sharedInts } from "sync";

export default class Counter {
  private readonly count = sharedInts(1);

  increment(): void {
    const seen = this.read();
    Atomics.compareExchange(this.count, 0, seen, seen + 1);
  }

  read(): number {
    return Atomics.load(this.count, 0);
  }
}
