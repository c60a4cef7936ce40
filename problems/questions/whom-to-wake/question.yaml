title: Whom an unlock should wake
topic: "Quiz: locks"
difficulty: hard
order: 480
kind: multiple
text: |-
  Twenty threads sleep in a queue, waiting for a mutex. Consider three designs for `unlock`.

  - **Wake all:** free the mutex and wake every sleeper.
  - **Wake one:** free the mutex and wake the oldest sleeper, which then tries to take it.
  - **Hand over:** make the oldest sleeper the holder, without ever freeing the mutex, and wake it.

  Which statements are true?
options:
  - text: With *wake one*, threads get the mutex strictly in the order in which they asked.
    feedback: The mutex is free while the sleeper wakes up. A running thread can take it first.
  - text: With *wake all*, many threads may wake only to go back to sleep.
    correct: true
  - text: With *hand over*, a newly arrived thread cannot get in ahead of the sleepers.
    correct: true
  - text: With *wake all*, several threads may end up holding the mutex together.
    feedback: Waking is not acquiring. Each must still take the mutex, and only one can.
  - text: With *hand over*, nobody can use the mutex until the chosen thread is scheduled.
    correct: true
explanation: >-
  Only one thread can win, so waking all of them wastes context switches. Waking one is cheaper, but a running thread
  can overtake it. Handing over is fair, at the price of a mutex that stands unused while its new holder wakes up.
  Many libraries accept some overtaking for the sake of throughput.
