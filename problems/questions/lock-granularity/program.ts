import { Mutex } from "sync";

export default class Concerts {
  private readonly locks = [new Mutex(), new Mutex()];

  move(from: number, to: number): void {
    const [first, second] = [from, to];
    this.locks[first].lock();
    this.locks[second].lock();
    this.locks[second].unlock();
    this.locks[first].unlock();
  }
}
