import { Semaphore } from "sync";

export default class Permits {
  private readonly permits = new Semaphore(2);

  acquire(): void {
    this.permits.acquire();
  }

  release(): void {
    this.permits.release();
  }
}
