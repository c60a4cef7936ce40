import { sharedInts } from "sync";

export default class WideValue {
  private readonly words = sharedInts(2);

  write(high: number, low: number): void {
    Atomics.store(this.words, 0, high);
    Atomics.store(this.words, 1, low);
  }

  read(): [number, number] {
    return [Atomics.load(this.words, 0), Atomics.load(this.words, 1)];
  }
}
