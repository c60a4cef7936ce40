title: Breaking a simple lock
topic: "Quiz: locks"
difficulty: easy
order: 400
kind: ordering
text: |-
  The lock is free, and threads A and B each call `lock()`. `Atomics` calls are sequentially consistent: they take
  effect one at a time, and each thread's in the order written.

  Put the steps in an order that can really happen and that lets both threads in. If several orders do, any of them is
  right.
listing: |
  import { sharedInts } from "sync";

  export default class Lock {
    private readonly held = sharedInts(1);

    lock(): void {
      while (Atomics.load(this.held, 0) === 1) {}
      Atomics.store(this.held, 0, 1);
    }

    unlock(): void {
      Atomics.store(this.held, 0, 0);
    }
  }
lines:
  - A loads 0 and leaves the loop
  - B loads 0 and leaves the loop
  - A stores 1 and returns
  - B stores 1 and returns
  - Both threads are in the critical section
alternatives:
  - [2, 1, 3, 4, 5]
  - [1, 2, 4, 3, 5]
  - [2, 1, 4, 3, 5]
explanation: >-
  Both loads must come before either store. Each access is atomic, but the test and the set are two steps, and another
  thread can run between them. A working lock needs one step that does both.
claims:
  - problem: spin-lock
    scenario: lock unlock | lock unlock
    size: 2
    finds: wrong-result
  - problem: spin-lock
    replace:
      - - "while (Atomics.load(this.held, 0) === 1) {}"
        - "while (Atomics.exchange(this.held, 0, 1) === 1) {}"
    scenario: lock unlock | lock unlock
    size: 2
    finds: nothing
