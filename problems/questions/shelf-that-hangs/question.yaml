title: Where two threads are stuck
topic: "Quiz: waiting"
difficulty: medium
order: 530
kind: lines
text: >-
  One thread calls `take()` and another calls `put()`, once each. In some runs neither call ever returns. Pick the
  **two** lines at which the threads are then asleep.
listing: |
  import { Mutex, Semaphore, sharedInts } from "sync";

  export default class Shelf {
    private readonly mutex = new Mutex();
    private readonly items = new Semaphore(0);
    private readonly stock = sharedInts(1);

    take(): void {
      this.mutex.lock();
      this.items.acquire();
      this.stock[0]--;
      this.mutex.unlock();
    }

    put(): void {
      this.mutex.lock();
      this.stock[0]++;
      this.mutex.unlock();
      this.items.release();
    }
  }
answer: [10, 16]
explanation: >-
  The taker gets the mutex and sleeps on line 10, as there is no permit. A semaphore knows nothing of the mutex, so
  the taker keeps it. The putter then sleeps on line 16, and never reaches its `release`. Do not sleep while you hold
  a lock that your waker needs. Swapping lines 9 and 10 cures it.
claims:
  - scenario: take | put
    size: 2
    finds: deadlock
  - replace:
      - - "this.mutex.lock();\n    this.items.acquire();"
        - "this.items.acquire();\n    this.mutex.lock();"
    scenario: take | put
    size: 2
    finds: nothing
