import { Mutex, sharedInts } from "sync";

export default class WideValue {
  private readonly words = sharedInts(2);
  private readonly mutex = new Mutex();

  write(high: number, low: number): void {
    this.mutex.lock();
    this.words.set([high, low]);
    this.mutex.unlock();
  }

  read(): [number, number] {
    this.mutex.lock();
    const [high, low] = this.words;
    this.mutex.unlock();
    return [high, low];
  }
}
