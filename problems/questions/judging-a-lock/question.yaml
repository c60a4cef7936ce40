title: Judging a lock
topic: "Quiz: locks"
difficulty: easy
order: 450
kind: matching
text: >-
  Each report is about a different lock. Which quality does it call into question most directly? A quality may be used
  more than once.
pairs:
  - prompt: Two threads were inside the critical section together.
    match: Correctness
  - prompt: One thread waited for a minute, while others took the lock thousands of times.
    match: Fairness
  - prompt: With only one thread running, each `lock()` still makes a system call.
    match: Overhead
  - prompt: The thread that has just unlocked nearly always wins again, ahead of older waiters.
    match: Fairness
  - prompt: Waiters are served in order, but each keeps a core fully busy while it waits.
    match: Overhead
explanation: >-
  Correctness asks whether the lock keeps threads apart. Fairness asks whether every waiter gets its turn. Overhead
  asks what the lock costs, both with and without contention. They are separate: a lock can be correct and unfair, or
  fair and costly.
