title: Waiting for a test-and-set lock
topic: "Quiz: locks"
difficulty: medium
order: 455
reveals: [spin-lock, ticket-lock]
kind: true-false
text: |-
  Two threads use this lock again and again. The scheduler keeps giving both of them time, and every holder unlocks
  soon.

  True or false: every call of `lock()` is sure to return in the end.
listing: |
  lock(): void {
    while (Atomics.exchange(this.held, 0, 1) === 1) {}
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
  }
answer: false
ifTrue: >-
  Getting processor time is not the same as getting the lock. Every try may come while the other thread holds it.
explanation: >-
  The lock keeps no record of who is waiting. One thread can unlock and lock again between any two tries of the other,
  for ever. Some thread always gets in, but a particular thread can starve. A ticket lock prevents this by serving
  waiters in order.
claims:
  - problem: ticket-lock
    source: mutants/test-and-set.ts
    scenario: lock unlock | lock unlock lock unlock lock unlock lock unlock
    size: 2
    finds: starvation
