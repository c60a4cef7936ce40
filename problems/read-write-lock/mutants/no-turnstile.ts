// expect: starvation
import { Mutex, Semaphore, sharedInts } from "sync";

export default class ReadWriteLock {
  private readonly room = new Semaphore(1);
  private readonly mutex = new Mutex();
  private readonly readers = sharedInts(1);

  readLock(): void {
    this.mutex.lock();
    if (++this.readers[0] === 1) this.room.acquire();
    this.mutex.unlock();
  }

  readUnlock(): void {
    this.mutex.lock();
    if (--this.readers[0] === 0) this.room.release();
    this.mutex.unlock();
  }

  writeLock(): void {
    this.room.acquire();
  }

  writeUnlock(): void {
    this.room.release();
  }
}
