import { Mutex, sharedInts } from "sync";

/** An attempt runs under the mutex. If it cannot go on, the thread sleeps until any other attempt has succeeded. */
export default class Pipe {
  readonly #values: Int32Array;
  readonly #count = sharedInts(1);
  readonly #closed = { writing: sharedInts(1), reading: sharedInts(1) };
  readonly #changes = sharedInts(1);
  readonly #mutex = new Mutex();

  constructor(capacity: number) {
    this.#values = sharedInts(capacity);
  }

  #until<T>(attempt: (count: number) => T | undefined): T {
    for (;;) {
      this.#mutex.lock();
      const result = attempt(this.#count[0]);
      const seen = Atomics.add(this.#changes, 0, Number(result !== undefined));
      this.#mutex.unlock();
      if (result !== undefined) {
        Atomics.notify(this.#changes, 0);
        return result;
      }
      Atomics.wait(this.#changes, 0, seen);
    }
  }

  write(value: number): boolean {
    return this.#until((count) => {
      if (this.#closed.writing[0] || this.#closed.reading[0]) return false;
      if (count === this.#values.length) return undefined;
      this.#values[this.#count[0]++] = value;
      return true;
    });
  }

  read(most: number): number[] {
    return this.#until((count) => {
      if (this.#closed.reading[0]) return [];
      if (count === 0 && !this.#closed.writing[0]) return undefined;
      const taken = [...this.#values.subarray(0, Math.min(most, count))];
      this.#values.copyWithin(0, taken.length, count);
      this.#count[0] -= taken.length;
      return taken;
    });
  }

  closeWriting(): void {
    this.#until(() => this.#closed.writing.fill(1));
  }

  closeReading(): void {
    this.#until(() => this.#closed.reading.fill(1));
  }
}
