title: One condition for both sides
topic: "Quiz: waiting"
difficulty: hard
order: 515
kind: true-false
text: |-
  A queue holds at most one item. Its producer and its **two** consumers all wait on the same condition, in `while`
  loops, under one mutex. Each enqueue and each dequeue ends with one `signal`, which may wake any sleeper. Conditions
  have Mesa semantics: a woken thread must take the mutex again, and others may get there first.

  The producer enqueues two items, and each consumer dequeues once.

  True or false: all the calls are sure to return.
answer: false
ifTrue: A loop makes a needless wake-up harmless. It cannot pass the signal on to the thread that needed it.
explanation: >-
  Both consumers go to sleep. The producer adds an item, wakes the first consumer, and sleeps because the queue is
  full. That consumer takes the item, and its signal wakes the other consumer, which finds nothing and sleeps again.
  Nobody is left to wake the producer. Use one condition for each side, or `broadcast`.
claims:
  - problem: bounded-queue
    source: solutions/one-condition.ts
    replace:
      - ["broadcast()", "signal()"]
    scenario: enqueue enqueue | dequeue | dequeue
    size: 1
    finds: deadlock
  - problem: bounded-queue
    source: solutions/one-condition.ts
    scenario: enqueue enqueue | dequeue | dequeue
    size: 1
    finds: nothing
