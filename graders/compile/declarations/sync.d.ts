declare module "sync" {
  /** Makes `length` integers, all 0, that every thread shares. Only a constructor or field initialiser may call it. */
  export function sharedInts(length: number): Int32Array;
  /** The number of the calling thread, counting from 0. */
  export function threadId(): number;
  /** Lets another thread run. The caller does not go to sleep, so a loop around this is still a spin. */
  export function yieldThread(): void;
  /** Ends the run with a finding and a trace unless `condition` holds. */
  export function assert(condition: unknown, message?: string): asserts condition;

  /** Returns `array[index]` and watches that word for `storeConditional`. A thread watches one word at a time. */
  export function loadLinked(array: Int32Array, index: number): number;
  /** Stores `value` and returns true, unless the word was written after this thread's `loadLinked` of it. */
  export function storeConditional(array: Int32Array, index: number, value: number): boolean;

  /** A lock whose waiters sleep. It is not recursive, and only its holder may unlock it. */
  export class Mutex {
    /** Sleeps until the mutex is free, then takes it. */
    lock(): void;
    /** Takes the mutex if it is free, and says whether it did. Never waits. */
    tryLock(): boolean;
    /** Releases the mutex, which the caller must hold. */
    unlock(): void;
  }

  /** A place to sleep until another thread changes something. */
  export class Condition {
    /** Releases `mutex` and sleeps in one step, then takes `mutex` again. It may return without any signal. */
    wait(mutex: Mutex): void;
    /** Wakes one sleeper, which may be any of them. Does nothing if there is none. */
    signal(): void;
    /** Wakes every sleeper. */
    broadcast(): void;
  }

  /** A count of permits. */
  export class Semaphore {
    constructor(permits: number);
    /** Sleeps until there is a permit, then takes it. */
    acquire(): void;
    /** Adds a permit. Any thread may call it. */
    release(): void;
  }

  /** An allocator of the node numbers 1 to `size`, so that 0 can mean null. The node freed last comes back first. */
  export class NodePool {
    constructor(size: number);
    /** Takes a free node in one atomic step, or returns 0 if none is left. */
    alloc(): number;
    /** Gives back a node that `alloc` returned. */
    free(node: number): void;
  }
}

interface Atomics {
  /** Says that the caller is spinning, as `yieldThread` does. The caller does not go to sleep. */
  pause(iterations?: number): void;
}
