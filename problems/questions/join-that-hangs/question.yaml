title: A join that sometimes hangs
topic: "Quiz: waiting"
difficulty: medium
order: 520
kind: single
text: >-
  One thread calls `join()` and another calls `finish()`. `Atomics` calls are sequentially consistent. Once in a while
  `join()` never returns. When must the whole of `finish()` run for that to happen?
listing: |
  import { Condition, Mutex, sharedInts } from "sync";

  export default class Job {
    private readonly mutex = new Mutex();
    private readonly ended = new Condition();
    private readonly done = sharedInts(1);

    join(): void {
      this.mutex.lock();
      while (Atomics.load(this.done, 0) === 0) {
        this.ended.wait(this.mutex);
      }
      this.mutex.unlock();
    }

    finish(): void {
      Atomics.store(this.done, 0, 1);
      this.ended.signal();
    }
  }
keepOrder: true
options:
  - text: Before the joiner takes the mutex on line 9
    feedback: The signal then does nothing, but the joiner sees the flag and never waits.
  - text: After the joiner takes the mutex, and before its test on line 10
    feedback: "`finish` does not need the mutex, so it sets the flag, and the test sees that."
  - text: After the joiner's test on line 10, and before its wait on line 11
    correct: true
  - text: After the joiner has released the mutex and gone to sleep on line 11
    feedback: The signal then finds a sleeper, which wakes and sees the flag.
explanation: >-
  The joiner has decided to sleep but is not yet asleep, so the signal finds nobody. This is a lost wake-up. The
  joiner's mutex should close that gap, but it only holds back threads that take it. `finish` must set the flag under
  the mutex. Making the flag atomic is not enough.
claims:
  - scenario: join | finish
    size: 2
    finds: deadlock
  - scenario: finish ; join
    size: 2
    finds: nothing
  - replace:
      - - "Atomics.store(this.done, 0, 1);"
        - "this.mutex.lock();\n    Atomics.store(this.done, 0, 1);\n    this.mutex.unlock();"
    scenario: join | finish
    size: 2
    finds: nothing
