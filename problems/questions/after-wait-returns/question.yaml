title: What a waiter knows
topic: "Quiz: waiting"
difficulty: medium
order: 505
kind: multiple
text: |-
  A queue is only ever touched under `mutex`. A thread holds the mutex, finds the queue empty and calls
  `notEmpty.wait(mutex)`. Producers signal `notEmpty` after each item. There are other consumers too. Conditions are
  those of `sync`, with Mesa semantics and possible spurious wake-ups.

  The call has just returned. What can the thread be **sure** of?
options:
  - text: The queue holds at least one item.
    feedback: Another consumer may have got the mutex first and taken the item.
  - text: It holds the mutex now.
    correct: true
  - text: Some producer has signalled since the wait began.
    feedback: A wake-up may be spurious, with no signal at all.
  - text: No other thread has held the mutex since the wait began.
    feedback: "`wait` releases the mutex. Otherwise no producer could add an item."
  - text: No other thread can change the queue until it releases the mutex.
    correct: true
explanation: >-
  `wait` promises only that the caller has the mutex again, and so has the guarded data to itself. It promises nothing
  about what that data now says. So the thread must test again, which is why a wait belongs in a `while` loop and not
  under an `if`.
