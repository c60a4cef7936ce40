title: An urgent thread that spins
topic: "Quiz: waiting"
difficulty: hard
order: 565
points: 4
kind: written
text: |-
  One core always runs the ready thread of highest priority. A low-priority thread holds a **spin lock** when a
  high-priority thread wakes up and tries to take it. The system hangs.

  Explain why. Would it help if the spinner yielded the processor on each turn of its loop? Describe a cure that also
  works when long-running threads of medium priority are ready.
words: 150
rubric:
  - text: The spinner is always ready and outranks the holder, so the holder never runs to unlock
    points: 1
  - text: Yielding does not help, since the spinner stays ready and is chosen again
    points: 1
  - text: >-
      Gives a sound cure: a sleeping lock with inheritance, a priority ceiling, or no pre-emption while the lock is
      held
    points: 1
  - text: Says why medium-priority threads cannot keep the holder from running under that cure
    points: 1
model: |-
  A spinning thread is still ready, so the scheduler keeps choosing it. The holder never runs, and so never unlocks.
  Yielding changes nothing: the spinner is still the ready thread of highest priority, and is chosen again.

  Use a mutex whose waiters sleep, with priority inheritance. The urgent thread sleeps and lends its priority to the
  holder. The holder now outranks the medium threads, so it finishes its critical section, unlocks and drops back.
  Sleeping alone would not be enough, because the medium threads would run ahead of the holder.
