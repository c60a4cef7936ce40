title: Waiting with two mutexes
topic: "Quiz: waiting"
difficulty: medium
order: 535
kind: true-false
text: |-
  A thread locks the mutex `outer`, then the mutex `inner`, and then calls `changed.wait(inner)`.

  True or false: while it sleeps, another thread can lock `outer`.
answer: false
ifTrue: "`wait` releases only the mutex that it is given."
explanation: >-
  The sleeper gives up `inner` and keeps `outer`. Every thread that needs `outer` now waits for as long as the sleeper
  does. If the thread that would signal is among them, the program is deadlocked.
claims:
  - source: program.ts
    scenario: sleep | wakeThroughOuter
    size: 2
    finds: deadlock
  - source: program.ts
    scenario: sleep | wake
    size: 2
    finds: nothing
