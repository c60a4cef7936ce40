import { Condition, Mutex, sharedInts } from "sync";

const FRONT = 0;
const COUNT = 1;
const NO_WRITERS = 2;
const NO_READERS = 3;

export default class Pipe {
  private readonly slots: Int32Array;
  private readonly state = sharedInts(4);
  private readonly mutex = new Mutex();
  private readonly room = new Condition();
  private readonly data = new Condition();

  constructor(private readonly capacity: number) {
    this.slots = sharedInts(capacity);
  }

  private get isOpen(): boolean {
    return !this.state[NO_WRITERS] && !this.state[NO_READERS];
  }

  write(value: number): boolean {
    const { state, slots, capacity } = this;
    this.mutex.lock();
    while (state[COUNT] === capacity && this.isOpen) this.room.wait(this.mutex);
    const { isOpen } = this;
    if (isOpen) {
      slots[(state[FRONT] + state[COUNT]++) % capacity] = value;
      this.data.signal();
    }
    this.mutex.unlock();
    return isOpen;
  }

  read(most: number): number[] {
    const { state, slots, capacity } = this;
    this.mutex.lock();
    while (state[COUNT] === 0 && this.isOpen) this.data.wait(this.mutex);
    const length = state[NO_READERS] ? 0 : Math.min(most, state[COUNT]);
    const values = Array.from({ length }, (_, offset) => slots[(state[FRONT] + offset) % capacity]);
    state[FRONT] = (state[FRONT] + length) % capacity;
    state[COUNT] -= length;
    this.room.broadcast();
    this.mutex.unlock();
    return values;
  }

  closeWriting(): void {
    this.close(NO_WRITERS);
  }

  closeReading(): void {
    this.close(NO_READERS);
  }

  private close(end: number): void {
    this.mutex.lock();
    this.state[end] = 1;
    this.room.broadcast();
    this.data.broadcast();
    this.mutex.unlock();
  }
}
