// expect: wrong-result
import { Mutex, Semaphore, sharedInts } from "sync";

export default class ReadWriteLock {
  private readonly turnstile = new Semaphore(1);
  private readonly room = new Semaphore(1);
  private readonly mutex = new Mutex();
  private readonly readers = sharedInts(1);

  readLock(): void {
    this.mutex.lock();
    const isFirst = ++this.readers[0] === 1;
    this.mutex.unlock();
    if (isFirst) this.room.acquire();
  }

  readUnlock(): void {
    this.mutex.lock();
    if (--this.readers[0] === 0) this.room.release();
    this.mutex.unlock();
  }

  writeLock(): void {
    this.turnstile.acquire();
    this.room.acquire();
    this.turnstile.release();
  }

  writeUnlock(): void {
    this.room.release();
  }
}
