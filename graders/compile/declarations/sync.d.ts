declare module "sync" {
  /**
   * Makes an array of `length` 32-bit integers, all 0, that every thread shares. Call it in the constructor or in a
   * field's initialiser, and not inside an operation.
   */
  export function sharedInts(length: number): Int32Array;
  /** Returns the number of the calling thread, counting from 0. */
  export function threadId(): number;
  /** Lets another thread run. The caller does not go to sleep, so a loop around this is still busy-waiting. */
  export function yieldThread(): void;
  /** Does nothing if `condition` holds. Otherwise the run fails, and the report shows `message` and a trace. */
  export function assert(condition: unknown, message?: string): asserts condition;

  /**
   * Returns `array[index]`, and starts watching that element for writes so that `storeConditional` can be used on it. A
   * thread watches one element at a time: a second `loadLinked` replaces the first.
   */
  export function loadLinked(array: Int32Array, index: number): number;
  /**
   * Stores `value` in `array[index]` and returns true, if this thread's last `loadLinked` was of that element and
   * nothing has written to it since. Otherwise it stores nothing and returns false. Either way the watch ends.
   */
  export function storeConditional(array: Int32Array, index: number, value: number): boolean;

  /**
   * A lock that one thread holds at a time, while threads that wait for it sleep. Only the holder may unlock it. It is
   * not recursive: a holder that locks it again waits for ever.
   */
  export class Mutex {
    /** Sleeps until the mutex is free, then takes it. */
    lock(): void;
    /** Takes the mutex if it is free, and returns whether it did. It never waits. */
    tryLock(): boolean;
    /** Releases the mutex, which the caller must hold. */
    unlock(): void;
  }

  /** A condition variable, on which threads sleep until another thread signals that something has changed. */
  export class Condition {
    /**
     * Releases `mutex`, which the caller must hold, and goes to sleep in the same step. It takes `mutex` again before
     * it returns. It may return even though no thread has signalled, which is called a spurious wake-up.
     */
    wait(mutex: Mutex): void;
    /** Wakes one of the threads that sleep here, which may be any of them. If none does, the signal is lost. */
    signal(): void;
    /** Wakes every thread that sleeps here. */
    broadcast(): void;
  }

  /** A counting semaphore: a number of permits that threads take and give back. */
  export class Semaphore {
    /** Starts with this many permits. */
    constructor(permits: number);
    /** Sleeps until there is a permit, then takes it. */
    acquire(): void;
    /** Adds a permit. Any thread may call it, whether or not that thread has acquired one. */
    release(): void;
  }

  /**
   * Hands out the node numbers 1 to `size`, which you can use as indices into shared arrays. 0 is never a node, so it
   * can stand for null. The node that was freed last is handed out first.
   */
  export class NodePool {
    constructor(size: number);
    /** Takes a free node in one atomic step, or returns 0 if none is left. */
    alloc(): number;
    /** Gives back a node that `alloc` returned. Freeing a node that is already free is an error. */
    free(node: number): void;
  }
}

interface Atomics {
  /** Says that the caller is spinning, as `yieldThread` does. The caller does not go to sleep. */
  pause(iterations?: number): void;
}
