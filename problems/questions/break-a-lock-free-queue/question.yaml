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
  Pause a thread between reading a pointer and swapping it, until the node that it read has been freed and handed out
  again. The pointer compares equal, though it now means something else, and the swap succeeds on a stale view of the
  list.
