title: Counting permits
topic: "Quiz: waiting"
difficulty: easy
order: 545
kind: blanks
text: |-
  A semaphore starts with 2 permits. One thread calls `release()` while nobody is waiting. Then six other threads each
  call `acquire()` once. Later there are two more calls of `release()`.

  When everything has settled, the number of `acquire()` calls that have returned is [[1]], and the number of threads
  still asleep is [[2]].
blanks:
  - accept:
      - 5
      - answer: 4
        credit: 0
        feedback: The first release counts too. A semaphore keeps it, and its starting value is not a maximum.
  - { accept: [1] }
explanation: >-
  There are 2 + 1 + 2 = 5 permits in all, so five acquires return and one sleeps. A semaphore remembers a release that
  nobody was waiting for, and can rise above its starting value.
claims:
  - source: program.ts
    scenario: release ; release release | acquire | acquire | acquire | acquire | acquire
    size: 2
    finds: nothing
  - source: program.ts
    scenario: release ; release release | acquire | acquire | acquire | acquire | acquire | acquire
    size: 2
    finds: deadlock
