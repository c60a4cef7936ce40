title: The second look at the head
topic: Simplifying queues
difficulty: hard
order: 266.5
kind: single
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Many threads enqueue and dequeue. Line 6 is deleted, and nothing else changes. Which of these can now happen?
listing: |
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
options:
  - text: Two dequeues return the same item, because they both read the same head.
    feedback: >-
      Both may read it, but only one `compareExchange` on line 13 can succeed. The other thread starts again.
  - text: A dequeue returns `undefined`, although the queue was never empty.
    correct: true
  - text: The head moves back to a freed node, because line 13 uses an old snapshot.
    feedback: If the snapshot is old, its count is old too, and line 13 fails.
  - text: Nothing new, because line 13 checks the head again before any result is returned.
    feedback: Line 8 returns a result without ever reaching line 13.
explanation: >-
  Let the queue hold two items. A thread reads the head on line 3 and is paused. Another dequeues once, which frees
  the old dummy, and then enqueues, which reuses it as the last node. The first thread resumes. Its old head is now
  the tail's node and has a null link, so line 8 reports an empty queue. Line 6 shows that the head stayed put while
  the tail and the link were read, so that the three belong together.
claims:
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "if (head !== Atomics.load(this.ends, HEAD)) continue;"
        - ""
    scenario: enqueue enqueue ; dequeue | dequeue enqueue
    size: 5
    finds: wrong-result
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    scenario: enqueue enqueue ; dequeue | dequeue enqueue
    size: 5
    finds: nothing
