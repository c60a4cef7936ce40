title: How wrong a read can be
topic: "Quiz: locked structures"
difficulty: medium
order: 605
kind: numeric
text: |-
  In a sloppy counter each thread adds 1 to a local count. As soon as that reaches the threshold, the thread adds it
  to the global count and resets it to 0. A read returns the global count alone.

  Six threads use a threshold of 50. At a moment when no increment is in progress, what is the largest possible gap
  between the true total and the global count?
accept:
  - 294
  - answer: 300
    credit: 0
    feedback: A local count that reaches 50 is flushed before that increment returns.
  - answer: 49
    credit: 0
    feedback: Every thread has a local count of its own.
  - answer: 50
    credit: 0
    feedback: Every thread has a local count of its own.
explanation: >-
  Between calls a local count is at most 49, and all six can be there together. The gap is then 6 × 49 = 294. It grows
  with the number of threads as well as with the threshold.
claims:
  - problem: sloppy-counter
    source: solutions/private-counts.ts
    scenario: increment increment | increment increment | increment increment ; read
    size: 3
    finds: nothing
    returns: [0]
