title: A sloppy counter after a burst
topic: "Quiz: locked structures"
difficulty: easy
order: 610
kind: blanks
text: |-
  In a sloppy counter each thread adds 1 to a local count. As soon as that reaches the threshold, the thread adds it
  to the global count and resets it to 0. A read returns the global count alone.

  The threshold is 4, and all counts start at 0. Thread A increments 7 times, B 3 times and C 9 times, all at once.
  When they have finished, a read returns [[1]], and A's local count is [[2]].
blanks:
  - accept:
      - 12
      - answer: 19
        credit: 0
        feedback: That is the true total. Some of it is still in the local counts.
      - answer: 16
        credit: 0
        feedback: The threshold applies to each local count, and not to their sum.
  - { accept: [3] }
explanation: >-
  A flushes once and keeps 3. B never flushes and keeps 3. C flushes twice and keeps 1. Three flushes of 4 make 12,
  out of a true total of 19. The interleaving makes no difference, since each thread's flushes depend only on its own
  count.
claims:
  - problem: sloppy-counter
    source: solutions/private-counts.ts
    scenario: increment increment increment increment increment increment increment | increment increment increment |
      increment increment increment increment increment increment increment increment increment ; read
    size: 4
    finds: nothing
    returns: [12]
