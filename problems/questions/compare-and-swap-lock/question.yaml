title: Complete the spin lock
topic: "Quiz: locks"
difficulty: medium
order: 410
reveals: [spin-lock]
kind: blanks
text: >-
  The word `held[0]` is 0 when the lock is free and 1 when it is held. `Atomics.compareExchange(array, index,
  expected, replacement)` returns the value that it found in the word. Fill each blank with 0 or 1 to make a correct
  lock.
listing: |
  lock(): void {
    while (Atomics.compareExchange(this.held, 0, [[1]], [[2]]) === [[3]]) {}
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
blanks:
  - { accept: [0] }
  - { accept: [1] }
  - accept:
      - 1
      - answer: 0
        credit: 0
        feedback: Finding 0 means that this thread has just taken the lock, so it must leave the loop.
explanation: >-
  The thread expects a free lock, 0, and replaces it with 1. The call returns the old value, and not a success flag.
  If that is 1, someone else holds the lock, nothing was changed, and the thread must try again.
claims:
  - problem: spin-lock
    source: solutions/test-and-set.ts
    replace:
      - - "Atomics.exchange(this.held, 0, 1) === 1"
        - "Atomics.compareExchange(this.held, 0, 0, 1) === 1"
    scenario: lock unlock | lock unlock
    size: 2
    finds: nothing
  - problem: spin-lock
    source: solutions/test-and-set.ts
    replace:
      - - "Atomics.exchange(this.held, 0, 1) === 1"
        - "Atomics.compareExchange(this.held, 0, 0, 1) === 0"
    scenario: lock unlock | lock unlock
    size: 2
    finds: wrong-result
