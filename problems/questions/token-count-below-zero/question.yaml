title: A count that goes below zero
topic: "Quiz: waiting"
difficulty: medium
order: 500
kind: ordering
text: |-
  Conditions have Mesa semantics: a woken thread must take the mutex again, and others may get there first. In this
  run no thread wakes without a signal.

  The count starts at 0. Threads A and B each call `take()` once, and thread P calls `give()` once. Put the events in
  the order that leaves the count at -1.
listing: |
  import { Condition, Mutex, sharedInts } from "sync";

  export default class Tokens {
    private readonly mutex = new Mutex();
    private readonly added = new Condition();
    private readonly count = sharedInts(1);

    take(): void {
      this.mutex.lock();
      if (this.count[0] === 0) this.added.wait(this.mutex);
      this.count[0]--;
      this.mutex.unlock();
    }

    give(): void {
      this.mutex.lock();
      this.count[0]++;
      this.added.signal();
      this.mutex.unlock();
    }
  }
lines:
  - A locks, finds the count at 0 and waits
  - P locks, adds a token, signals and unlocks
  - B locks and finds the count at 1
  - B takes a token and unlocks
  - A's wait returns
  - A takes a token and unlocks
explanation: >-
  The signal only makes A ready to run. B gets the mutex first, and takes the token. A's wait cannot return until B
  unlocks, and A then carries on without looking again. A wake-up is a hint that things may have changed, so the test
  on line 10 must be a `while`.
claims:
  - replace:
      - - "this.count[0]--;"
        - "if (--this.count[0] < 0) throw new Error();"
    scenario: take | take | give give
    size: 2
    finds: exception
  - replace:
      - - "this.count[0]--;"
        - "if (--this.count[0] < 0) throw new Error();"
      - ["if (this.count[0] === 0)", "while (this.count[0] === 0)"]
    scenario: take | take | give give
    size: 2
    finds: nothing
