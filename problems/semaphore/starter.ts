import { Condition, Mutex, sharedInts } from "sync";

export default class Permits {
  private readonly count = sharedInts(1);
  private readonly mutex = new Mutex();
  private readonly available = new Condition();

  constructor(permits: number) {
    // Start with that many.
  }

  acquire(): void {
    // Sleep until there is a permit, and take it.
  }

  release(): void {
    // Add a permit.
  }
}
