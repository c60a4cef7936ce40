// expect: wrong-result
import { Condition, Mutex, sharedInts } from "sync";

const READERS = 0;
const WRITING = 1;
const QUEUED = 2;

export default class ReadWriteLock {
  private readonly state = sharedInts(3);
  private readonly mutex = new Mutex();
  private readonly changed = new Condition();

  readLock(): void {
    this.mutex.lock();
    while (this.state[WRITING] || this.state[QUEUED]) this.changed.wait(this.mutex);
    this.state[READERS]++;
    this.mutex.unlock();
  }

  readUnlock(): void {
    this.mutex.lock();
    if (--this.state[READERS] === 0) this.changed.broadcast();
    this.mutex.unlock();
  }

  writeLock(): void {
    this.mutex.lock();
    this.state[QUEUED]++;
    while (this.state[READERS]) this.changed.wait(this.mutex);
    this.state[QUEUED]--;
    this.state[WRITING] = 1;
    this.mutex.unlock();
  }

  writeUnlock(): void {
    this.mutex.lock();
    this.state[WRITING] = 0;
    this.changed.broadcast();
    this.mutex.unlock();
  }
}
