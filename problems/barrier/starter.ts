import { Condition, Mutex, sharedInts } from "sync";

export default class Barrier {
  private readonly arrived = sharedInts(1);
  private readonly mutex = new Mutex();
  private readonly finished = new Condition();

  constructor(private readonly threads: number) {}

  // This works once.
  arrive(): void {
    this.mutex.lock();
    if (++this.arrived[0] === this.threads) this.finished.broadcast();
    while (this.arrived[0] < this.threads) this.finished.wait(this.mutex);
    this.mutex.unlock();
  }
}
