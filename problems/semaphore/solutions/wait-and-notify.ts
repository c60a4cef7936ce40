import { sharedInts } from "sync";

export default class Permits {
  private readonly count = sharedInts(1);

  constructor(permits: number) {
    this.count[0] = permits;
  }

  acquire(): void {
    for (;;) {
      const seen = Atomics.load(this.count, 0);
      if (seen === 0) Atomics.wait(this.count, 0, 0);
      else if (Atomics.compareExchange(this.count, 0, seen, seen - 1) === seen) return;
    }
  }

  release(): void {
    Atomics.add(this.count, 0, 1);
    Atomics.notify(this.count, 0, 1);
  }
}
