// expect: rule-violation
import { Semaphore } from "sync";

export default class SpinLock {
  private readonly permit = new Semaphore(1);

  lock(): void {
    this.permit.acquire();
  }

  unlock(): void {
    this.permit.release();
  }
}
