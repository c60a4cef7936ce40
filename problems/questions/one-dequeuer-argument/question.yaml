title: Argue for your queue with one dequeuer
topic: Simplifying queues
difficulty: hard
order: 285
points: 6
kind: written
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Suppose that **only one thread ever dequeues** from this lock-free queue, while many enqueue. Say what you would
  remove from `dequeue`, and argue that each removal is safe. Say what `dequeue` must still do about the enqueuers,
  and what could go wrong otherwise. Can `enqueue` be simplified for the same reason?
listing: |
  enqueue(value: number): void {
    const node = this.pool.alloc();
    Atomics.store(this.values, node, value);
    Atomics.and(this.next, node, ~0xffff);
    for (;;) {
      const tail = Atomics.load(this.ends, TAIL);
      const next = Atomics.load(this.next, nodeOf(tail));
      if (tail !== Atomics.load(this.ends, TAIL)) continue;
      if (nodeOf(next) !== 0) {
        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, nodeOf(next)));
      } else if (Atomics.compareExchange(this.next, nodeOf(tail), next, moved(next, node)) === next) {
        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, node));
        return;
      }
    }
  }

  dequeue(): number | undefined {
    for (;;) {
      const head = Atomics.load(this.ends, HEAD);
      const tail = Atomics.load(this.ends, TAIL);
      const first = nodeOf(Atomics.load(this.next, nodeOf(head)));
      if (head !== Atomics.load(this.ends, HEAD)) continue;
      if (nodeOf(head) === nodeOf(tail)) {
        if (first === 0) return undefined;
        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, first));
        continue;
      }
      const value = Atomics.load(this.values, first);
      if (Atomics.compareExchange(this.ends, HEAD, head, moved(head, first)) === head) {
        this.pool.free(nodeOf(head));
        return value;
      }
    }
  }
words: 280
rubric:
  - text: The head has one writer, so its compare-and-swap can be a store
    points: 1
  - text: With one writer of the head, the re-check and the retry can go
    points: 1
  - text: Only this thread frees nodes, so the nodes that it reads cannot be reused under it
    points: 1
  - text: Keeps the tail off a freed node, by helping or another sound means
    points: 1
  - text: Says what goes wrong if the tail is left on a freed node
    points: 1
  - text: >-
      Enqueuers still race each other and nodes are still reused, so enqueue keeps its compare-and-swaps and counts
    points: 1
model: |-
  Only the dequeuer reads or writes the head. So the head cannot change during a dequeue: the re-check always passes,
  and the compare-and-swap always succeeds. I drop the re-check, use a plain store, and need no count in the head.
  Only the dequeuer frees nodes, so the dummy and its successor cannot be reused while it looks at them.

  An enqueuer can still be paused between linking its node and moving the tail. If the dequeuer then freed the dummy,
  the tail would point at a free node. Another enqueuer could be given that node, clear its link, find it at the tail
  and link it to itself. Its item would be lost. So if the tail is on the dummy and there is a successor, the dequeuer
  first tries to move the tail, with a compare-and-swap. If that fails, someone else has moved it. Either way no retry
  is needed.

  `enqueue` stays as it is. Enqueuers still race each other for the last link and the tail. Nodes are still reused, so
  they still need the counts and the re-check.
claims:
  - problem: lock-free-one-dequeuer
    source: solutions/plain-head.ts
    scenario: enqueue enqueue | enqueue | dequeue dequeue ; | | dequeue dequeue dequeue
    size: 5
    finds: nothing
  - problem: lock-free-one-dequeuer
    source: mutants/head-passes-the-tail.ts
    scenario: enqueue | enqueue | dequeue dequeue ; | | dequeue dequeue
    size: 5
    finds: wrong-result
  - problem: lock-free-one-dequeuer
    source: mutants/no-counts.ts
    scenario: enqueue enqueue enqueue | enqueue | dequeue dequeue dequeue ; | | dequeue dequeue
    size: 5
    finds: wrong-result
  - problem: lock-free-one-dequeuer
    source: mutants/no-tail-recheck.ts
    scenario: enqueue enqueue enqueue | enqueue | dequeue dequeue dequeue ; | | dequeue dequeue
    size: 5
    finds: wrong-result
