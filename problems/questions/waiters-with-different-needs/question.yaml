title: Waiters with different needs
topic: "Quiz: waiting"
difficulty: medium
order: 510
kind: single
text: |-
  Conditions have Mesa semantics: a woken thread must take the mutex again, and others may get there first. `signal`
  may wake any one sleeper.

  The funds are 0. One thread sleeps in `spend(9)` and another in `spend(2)`. A third calls `add(2)`. Sometimes the
  thread in `spend(2)` stays asleep. Which change makes sure that it goes ahead, and never lets the funds go below 0?
listing: |
  import { Condition, Mutex, sharedInts } from "sync";

  export default class Budget {
    private readonly mutex = new Mutex();
    private readonly grown = new Condition();
    private readonly funds = sharedInts(1);

    spend(amount: number): void {
      this.mutex.lock();
      while (this.funds[0] < amount) this.grown.wait(this.mutex);
      this.funds[0] -= amount;
      this.mutex.unlock();
    }

    add(amount: number): void {
      this.mutex.lock();
      this.funds[0] += amount;
      this.grown.signal();
      this.mutex.unlock();
    }
  }
options:
  - text: Change `while` to `if` on line 10.
    feedback: The wrong thread can still be woken, and it would then spend 9 out of 2.
  - text: Swap lines 18 and 19, to signal after unlocking.
    feedback: That changes when the signal is sent, and not whom it wakes.
  - text: Change `signal` to `broadcast` on line 18.
    correct: true
  - text: Swap lines 17 and 18, to signal before adding.
    feedback: Both happen under the mutex, so no waiter can tell the difference.
explanation: >-
  The one signal may go to the thread that needs 9. It tests, goes back to sleep, and the signal is spent. One signal
  is enough only when any sleeper could use the change, and only one can. When sleepers wait for different things,
  wake them all and let each test for itself.
claims:
  - scenario: spend(2) add(9) | spend(9) | add(2)
    size: 2
    finds: deadlock
  - replace:
      - ["signal()", "broadcast()"]
    scenario: spend(2) add(9) | spend(9) | add(2)
    size: 2
    finds: nothing
  - replace:
      - - "this.grown.signal();\n    this.mutex.unlock();"
        - "this.mutex.unlock();\n    this.grown.signal();"
    scenario: spend(2) add(9) | spend(9) | add(2)
    size: 2
    finds: deadlock
  - replace:
      - - "this.funds[0] += amount;\n    this.grown.signal();"
        - "this.grown.signal();\n    this.funds[0] += amount;"
    scenario: spend(2) add(9) | spend(9) | add(2)
    size: 2
    finds: deadlock
  - replace:
      - ["while (", "if ("]
      - - "this.funds[0] -= amount;"
        - "if ((this.funds[0] -= amount) < 0) throw new Error();"
    scenario: spend(2) add(9) | spend(9) | add(2)
    size: 2
    finds: exception
