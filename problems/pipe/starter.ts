import { Mutex, sharedInts } from "sync";

export default class Pipe {
  private readonly slots: Int32Array;
  private readonly mutex = new Mutex();

  constructor(capacity: number) {
    this.slots = sharedInts(capacity);
  }

  write(value: number): boolean {
    return false;
  }

  read(most: number): number[] {
    return [];
  }

  closeWriting(): void {}

  closeReading(): void {}
}
