import { Condition, Mutex, sharedInts } from "sync";

/** The mutex and the condition stand for the kernel's queue of sleepers, so that the test can be taken out. */
export default class Lock {
  private readonly held = sharedInts(1);
  private readonly kernel = new Mutex();
  private readonly sleepers = new Condition();

  lock(): void {
    while (Atomics.exchange(this.held, 0, 1) === 1) {
      this.kernel.lock();
      if (Atomics.load(this.held, 0) === 1) this.sleepers.wait(this.kernel);
      this.kernel.unlock();
    }
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
    this.kernel.lock();
    this.sleepers.signal();
    this.kernel.unlock();
  }
}
