title: The third argument of a wait
topic: "Quiz: waiting"
difficulty: medium
order: 525
reveals: [sleeping-lock]
kind: single
text: >-
  In this lock, `Atomics.wait(held, 0, 1)` puts the caller to sleep only if the word still holds 1. It makes the test
  and goes to sleep in one step. What could go wrong if it slept without that test?
listing: |
  lock(): void {
    while (Atomics.exchange(this.held, 0, 1) === 1) {
      Atomics.wait(this.held, 0, 1);
    }
  }

  unlock(): void {
    Atomics.store(this.held, 0, 0);
    Atomics.notify(this.held, 0, 1);
  }
options:
  - text: A thread could sleep for ever, although the lock is free.
    correct: true
  - text: Two threads could hold the lock at the same time.
    feedback: A thread leaves the loop only when its own exchange finds 0. How it sleeps does not change that.
  - text: A thread could spin in the loop, and never go to sleep.
    feedback: Without the test it would sleep more often, and not less.
  - text: Nothing, since line 2 has just seen that the word holds 1.
    feedback: That was an earlier step. The holder can run all of `unlock` between lines 2 and 3.
explanation: >-
  The holder may unlock and notify after the failed exchange and before the sleep. That notification finds no sleeper,
  and there may never be another. The test inside `wait` closes the gap: if the word has changed, the call returns at
  once and the thread tries again.
claims:
  - source: program.ts
    scenario: lock unlock | lock unlock
    size: 2
    finds: nothing
  - source: program.ts
    replace:
      - ["if (Atomics.load(this.held, 0) === 1) ", ""]
    scenario: lock unlock | lock unlock
    size: 2
    finds: deadlock
