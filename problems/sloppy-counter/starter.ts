import { sharedInts } from "sync";

export default class SloppyCounter {
  private readonly global = sharedInts(1);

  constructor(private readonly threshold: number) {}

  increment(): void {
    Atomics.add(this.global, 0, 1);
  }

  read(): number {
    return Atomics.load(this.global, 0);
  }
}
