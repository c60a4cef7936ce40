// expect: data-race
import { sharedInts } from "sync";

export default class Counter {
  private readonly count = sharedInts(1);

  increment(): void {
    Atomics.add(this.count, 0, 1);
  }

  read(): number {
    return this.count[0];
  }
}
