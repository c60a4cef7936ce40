title: How much a ring holds
topic: Simplifying queues
difficulty: medium
order: 262.5
kind: numeric
text: |-
  A ring has 8 slots and two indices, each from 0 to 7. The producer writes the slot at `tail` and the consumer reads
  the slot at `head`. Each then moves its own index on by one, modulo 8. The ring is empty exactly when `head ===
  tail`. There is no count, flag or special value.

  Now `head` is 6 and `tail` is 1, and the consumer is paused. How many **more** items can the producer safely add?
accept:
  - 4
  - answer: 5
    credit: 0
    feedback: A fifth item would make the tail equal the head, and the ring would look empty.
  - answer: 3
    credit: 0
    feedback: That is how many it holds now.
  - answer: 2
    credit: 0
    feedback: "The items run from the head to the tail: slots 6, 7 and 0."
explanation: >-
  Slots 6, 7 and 0 hold three items. Four more bring the tail to 5. One more would bring it to 6, and a full ring
  would look just like an empty one. The indices can be 0 to 7 apart, so they can describe only 0 to 7 items. One slot
  always stays spare.
claims:
  - problem: spsc-queue
    source: solutions/spare-slot.ts
    scenario: enqueue enqueue enqueue enqueue enqueue enqueue dequeue dequeue dequeue dequeue dequeue dequeue enqueue
      enqueue enqueue enqueue enqueue enqueue enqueue dequeue
    size: 7
    finds: nothing
  - problem: spsc-queue
    source: solutions/spare-slot.ts
    scenario: enqueue enqueue | dequeue dequeue
    size: 1
    finds: nothing
  - problem: spsc-queue
    source: solutions/spare-slot.ts
    replace:
      - ["sharedInts(capacity + 1)", "sharedInts(capacity)"]
    scenario: enqueue enqueue | dequeue dequeue
    size: 1
    finds: livelock
