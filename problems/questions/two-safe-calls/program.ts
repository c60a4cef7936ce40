import { Mutex, sharedInts } from "sync";

export default class Sevens {
  private readonly mutex = new Mutex();
  private readonly sevens = sharedInts(1);

  copies(): number {
    this.mutex.lock();
    const copies = this.sevens[0];
    this.mutex.unlock();
    return copies;
  }

  insertIfMissing(): void {
    if (this.copies() > 0) return;
    this.mutex.lock();
    this.sevens[0]++;
    this.mutex.unlock();
  }
}
