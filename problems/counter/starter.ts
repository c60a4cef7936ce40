import { sharedInts } from "sync";

export default class Counter {
  private readonly count = sharedInts(1);

  increment(): void {
    this.count[0] = this.count[0] + 1;
  }

  read(): number {
    return Atomics.load(this.count, 0);
  }
}
