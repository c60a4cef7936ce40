title: Three enqueues on two threads
topic: Simplifying queues
difficulty: medium
order: 261.25
kind: multiple
text: >-
  A correct FIFO queue starts empty. The figure shows when three calls start and return. Each takes effect at one
  instant in between. Afterwards one thread dequeues three times. In which orders can it get the items?
figure:
  kind: timeline
  title: Three enqueues
  rows:
    - label: Thread A
      bars:
        - { from: 0, to: 9, label: enqueue(1) }
    - label: Thread B
      bars:
        - { from: 1, to: 4, label: enqueue(2) }
        - { from: 5, to: 8, label: enqueue(3) }
keepOrder: true
options:
  - text: 1, 2, 3
    correct: true
  - text: 1, 3, 2
    feedback: "`enqueue(2)` returned before `enqueue(3)` started, so 2 is ahead of 3."
  - text: 2, 1, 3
    correct: true
  - text: 2, 3, 1
    correct: true
  - text: 3, 2, 1
    feedback: >-
      That is the reverse of the order in which the calls started, as a stack might give. Here 2 must be ahead of 3.
explanation: >-
  B's two calls do not overlap, so 2 is ahead of 3. A's call overlaps both. It can take effect before them, between
  them or after them, although it started first.
claims:
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    scenario: enqueue(1) | enqueue(2) enqueue(3) ; dequeue
    size: 5
    finds: nothing
    returns: [1, 2]
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    scenario: enqueue(1) | enqueue(2) enqueue(3) ; dequeue dequeue
    size: 5
    finds: nothing
    returns: [1, 2, 3]
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    scenario: enqueue(1) | enqueue(2) enqueue(3) ; dequeue dequeue dequeue
    size: 5
    finds: nothing
    returns: [1, 3]
