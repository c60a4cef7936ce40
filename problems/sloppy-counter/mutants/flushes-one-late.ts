// expect: wrong-result
import { sharedInts } from "sync";

export default class SloppyCounter {
  private readonly global = sharedInts(1);
  private local = 0;

  constructor(private readonly threshold: number) {}

  increment(): void {
    this.local++;
    if (this.local <= this.threshold) return;
    Atomics.add(this.global, 0, this.local);
    this.local = 0;
  }

  read(): number {
    return Atomics.load(this.global, 0);
  }
}
