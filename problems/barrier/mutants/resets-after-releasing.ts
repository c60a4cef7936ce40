// expect: deadlock
import { sharedInts } from "sync";

export default class Barrier {
  private readonly arrived = sharedInts(1);
  private readonly side = sharedInts(1);
  private mine = 0;

  constructor(private readonly threads: number) {}

  arrive(): void {
    if (Atomics.add(this.arrived, 0, 1) + 1 === this.threads) {
      Atomics.store(this.side, 0, 1 - this.mine);
      Atomics.store(this.arrived, 0, 0);
      Atomics.notify(this.side, 0);
    }
    while (Atomics.load(this.side, 0) === this.mine) Atomics.wait(this.side, 0, this.mine);
    this.mine = 1 - this.mine;
  }
}
