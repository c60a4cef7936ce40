title: Which queue is faster?
topic: Simplifying queues
difficulty: hard
order: 267.25
points: 5
kind: written
text: |-
  Compare the two-lock queue, whose mutexes put waiters to sleep, with the lock-free queue of Michael and Scott. Which
  do you expect to be faster in each case, and why?

  1. One producer and one consumer, each on a core of its own.
  2. Thirty-two busy threads on four cores, so that threads are often pre-empted.

  Then name one cost that limits **both** queues as cores are added, and say how you would test your predictions. The
  marks are for your reasons.
words: 220
rubric:
  - text: >-
      Case 1: sees that neither lock is contended, so the cost is in atomic steps and cache misses, and lock-free need
      not win
    points: 1
  - text: "Case 2: a pre-empted lock holder stops everyone at its end"
    points: 1
  - text: "Case 2: a pre-empted thread stops nobody in the lock-free queue"
    points: 1
  - text: Names a shared limit, such as all enqueuers or all dequeuers writing one word or cache line
    points: 1
  - text: Proposes a measurement with the same workload for both, with repeated runs or varied thread counts
    points: 1
model: |-
  In case 1 I expect little difference. Each lock has one user, so nobody waits. Both queues make a few atomic steps
  for each call, and both pass each node from one core's cache to the other's. Either could win.

  In case 2 I expect the lock-free queue to win. If a thread is pre-empted while it holds a lock, everyone at that end
  must wait until it runs again, and sleeping and waking cost time too. In the lock-free queue the running threads
  carry on, and finish the paused thread's work if they need to.

  In both queues all enqueuers write the tail and all dequeuers write the head. Those cache lines move between cores
  one at a time, so more cores bring more waiting or more retries. Lock freedom promises progress, and not speed.

  I would run the same workload on both, with several thread counts, repeat each run, and compare items per second and
  the slowest calls.
