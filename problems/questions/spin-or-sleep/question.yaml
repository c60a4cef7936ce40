title: Spin or sleep?
topic: "Quiz: locks"
difficulty: easy
order: 475
kind: single
text: >-
  A thread finds a lock held. Going to sleep and being woken would cost about 5 µs of processor time. In which case
  does spinning use **less** processor time than sleeping?
options:
  - text: There is one core, and the holder has 1 µs of work left under the lock.
    feedback: >-
      The holder cannot run while this thread spins on the only core. The spin lasts for the rest of the time slice.
  - text: The holder is running on another core, and has 2 ms of work left under the lock.
    feedback: That is 2,000 µs of spinning to save 5 µs.
  - text: There are many cores, and the holder is asleep until a 10 ms disk read ends.
    feedback: Spare cores do not make the wait shorter. The spinner burns one for the whole read.
  - text: The holder is running on another core, and has 1 µs of work left under the lock.
    correct: true
explanation: >-
  Spinning costs as much as the wait lasts, and sleeping costs a fixed amount. So spinning wins only if the lock will
  be free very soon. That needs a short critical section and a holder that is actually running.
