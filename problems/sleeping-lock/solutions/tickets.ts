import { sharedInts } from "sync";

/** Threads get in by the order of their tickets. */
export default class SleepingLock {
  readonly #issued = sharedInts(1);
  readonly #serving = sharedInts(1);

  lock(): void {
    const ticket = Atomics.add(this.#issued, 0, 1);
    for (let now = Atomics.load(this.#serving, 0); now !== ticket; now = Atomics.load(this.#serving, 0)) {
      Atomics.wait(this.#serving, 0, now);
    }
  }

  unlock(): void {
    Atomics.add(this.#serving, 0, 1);
    Atomics.notify(this.#serving, 0);
  }
}
