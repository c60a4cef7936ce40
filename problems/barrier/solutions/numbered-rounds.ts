import { Condition, Mutex, sharedInts } from "sync";

const ARRIVED = 0;
const ROUND = 1;

export default class Barrier {
  private readonly state = sharedInts(2);
  private readonly mutex = new Mutex();
  private readonly finished = new Condition();

  constructor(private readonly threads: number) {}

  arrive(): void {
    this.mutex.lock();
    const round = this.state[ROUND];
    if (++this.state[ARRIVED] === this.threads) {
      this.state[ARRIVED] = 0;
      this.state[ROUND]++;
      this.finished.broadcast();
    }
    while (this.state[ROUND] === round) this.finished.wait(this.mutex);
    this.mutex.unlock();
  }
}
