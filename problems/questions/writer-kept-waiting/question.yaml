title: A writer that is kept waiting
topic: "Quiz: waiting"
difficulty: medium
order: 555
points: 3
kind: written
text: |-
  A read-write lock admits a new reader whenever no writer is **inside**. On a busy server each read takes about 1 ms,
  yet an update sometimes waits for minutes.

  Explain how that can happen. Propose a change to the rule for admitting threads, and give one cost of your change.
words: 130
rubric:
  - text: Reads overlap, so the number of readers inside never falls to zero, and the writer starves
    points: 1
  - text: Holds new readers back while a writer waits, or serves threads in order of arrival
    points: 1
  - text: Gives a real cost, such as readers waiting longer, less overlap of reads, or readers starving
    points: 1
model: |-
  The writer needs a moment with no reader inside. If each new reader arrives before the last one leaves, that moment
  never comes, however short each read is. The writer starves.

  I would make new readers wait whenever a writer is waiting. The readers inside then drain away in about 1 ms, and
  the writer enters. The cost is that readers now wait when they could have shared the lock. A steady stream of
  writers could even starve them, unless the two kinds take turns.
