title: Raising the threshold
topic: "Quiz: locked structures"
difficulty: easy
order: 600
kind: single
text: |-
  In a sloppy counter each thread adds 1 to a local count. As soon as that reaches the threshold, the thread adds it
  to the global count and resets it to 0. A read returns the global count alone. Each thread has a core of its own.

  What happens when the threshold is raised from 10 to 1,000?
options:
  - text: Increments get faster, but some of them are lost for good.
    feedback: An increment that has not been flushed is still in a local count. It is late, and not lost.
  - text: Increments get faster, but a read can be further behind.
    correct: true
  - text: Increments get slower, but a read is closer to the truth.
    feedback: That is what lowering the threshold does. At 1, every increment goes to the global count.
  - text: Increments get faster, but a read can be above the truth.
    feedback: The global count holds only increments that have happened, so it never says too much.
explanation: >-
  The shared word is touched once in every 1,000 increments, and not once in 10, so the threads compete for it far
  less. In return more increments sit in local counts, where a read does not see them. The threshold trades accuracy
  for speed.
claims:
  - problem: sloppy-counter
    source: solutions/private-counts.ts
    scenario: increment increment increment | increment increment increment ; read
    size: 1
    finds: nothing
    returns: [6]
  - problem: sloppy-counter
    source: solutions/private-counts.ts
    scenario: increment increment increment | increment increment increment ; read
    size: 2
    finds: nothing
    returns: [4]
  - problem: sloppy-counter
    source: solutions/private-counts.ts
    scenario: increment increment increment | increment increment increment ; read
    size: 4
    finds: nothing
    returns: [0]
