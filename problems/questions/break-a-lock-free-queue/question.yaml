title: ABA in a queue
topic: Be the scheduler
difficulty: hard
order: 7
reveals: [lock-free-queue]
kind: puzzle
problem: lock-free-queue
mutant: mutants/no-counts.ts
text: >-
  The pointers of this queue are bare node numbers, and nodes are reused. Make a dequeue give a result that no order
  of the calls explains.
explanation: >-
  Pause an enqueue just before it links its node, until the last node that it saw has been dequeued, freed and handed
  out again. That node's link is empty once more, so the swap succeeds. The item now hangs from a node that is not in
  the queue, and a dequeue misses it.
