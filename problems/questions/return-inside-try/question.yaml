title: Returning from inside a try
topic: "Quiz: locked structures"
difficulty: easy
order: 620
kind: true-false
text: >-
  True or false: however many threads call `reserve()`, each call releases the mutex exactly once, even when nothing
  is left.
listing: |
  import { Mutex, sharedInts } from "sync";

  export default class Stock {
    private readonly mutex = new Mutex();
    private readonly left = sharedInts(1).fill(1);

    reserve(): boolean {
      this.mutex.lock();
      try {
        if (this.left[0] === 0) return false;
        this.left[0]--;
        return true;
      } finally {
        this.mutex.unlock();
      }
    }
  }
answer: true
ifFalse: A `return` does not skip a `finally` block. The block runs before the caller gets the result.
explanation: >-
  The `finally` block runs on every way out of the `try`: either `return`, or an exception. The lock is taken just
  before the `try`, so the block never unlocks a mutex that this call did not get. An error path that is added later
  is covered too.
claims:
  - scenario: reserve | reserve reserve | reserve
    size: 2
    finds: nothing
    returns: ["false", "true"]
