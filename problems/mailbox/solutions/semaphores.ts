import { Semaphore, sharedInts } from "sync";

export default class Mailbox {
  private readonly slot = sharedInts(1);
  private readonly empty = new Semaphore(1);
  private readonly full = new Semaphore(0);

  send(value: number): void {
    this.empty.acquire();
    this.slot[0] = value;
    this.full.release();
  }

  receive(): number {
    this.full.acquire();
    const value = this.slot[0];
    this.empty.release();
    return value;
  }
}
