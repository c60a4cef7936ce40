import { sharedInts } from "sync";

export default class Flags {
  private readonly x = sharedInts(1);
  private readonly y = sharedInts(1);
  private readonly seen = sharedInts(2);

  a(): void {
    Atomics.store(this.x, 0, 1);
    this.seen[0] = Atomics.load(this.y, 0);
  }

  b(): void {
    Atomics.store(this.y, 0, 1);
    this.seen[1] = Atomics.load(this.x, 0);
  }

  result(): number {
    return 10 * this.seen[0] + this.seen[1];
  }
}
