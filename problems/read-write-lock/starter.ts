import { Mutex } from "sync";

export default class ReadWriteLock {
  private readonly mutex = new Mutex();

  readLock(): void {
    this.mutex.lock();
  }

  readUnlock(): void {
    this.mutex.unlock();
  }

  writeLock(): void {
    this.mutex.lock();
  }

  writeUnlock(): void {
    this.mutex.unlock();
  }
}
