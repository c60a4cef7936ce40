title: Two locks against one
topic: Simplifying queues
difficulty: medium
order: 262
kind: blanks
text: |-
  A queue's `enqueue` holds a lock for 2 µs, and so does its `dequeue`. Many producers and many consumers call it
  without a break, each on a core of its own. The queue is never empty. Ignore every other cost. An item has *passed
  through* once it has been both enqueued and dequeued.

  With one lock for the whole queue, at most [[1]] items pass through in a millisecond, in the long run. With one lock
  for enqueuers and another for dequeuers, at most [[2]] do.
blanks:
  - accept:
      - 250
      - answer: 500
        credit: 0
        feedback: "Each item needs the one lock twice: once to go in and once to come out."
  - accept:
      - 500
      - answer: 1000
        credit: 0
        feedback: That counts calls. Each item needs two.
explanation: >-
  With one lock an item uses 4 µs of that lock's time, which allows 1,000 / 4 = 250 items. With two, an enqueue and a
  dequeue run side by side, and each lock allows 1,000 / 2 = 500. The gain is at most twofold however many cores there
  are, since enqueuers still wait for each other, and so do dequeuers.
