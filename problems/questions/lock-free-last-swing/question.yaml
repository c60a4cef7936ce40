title: Deleting the last swing
topic: Simplifying queues
difficulty: hard
order: 266.25
kind: single
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Line 12 is deleted, and nothing else changes. What becomes of the queue?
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
options:
  - text: It can lose an item, since the next enqueue overwrites the link to the new node.
    feedback: >-
      The next enqueue finds that link on line 7, and takes the branch on line 9. Line 11 only replaces a null link.
  - text: It can say that it is empty when it is not, since the head still equals the tail.
    feedback: Equal ends are not enough for `undefined`. The dummy's link must be null too.
  - text: It stays correct and lock-free, since later calls move the tail themselves.
    correct: true
  - text: It stays correct but is not lock-free, since later calls wait for the tail to move.
    feedback: They do not wait. A call that finds the tail lagging moves it by itself.
explanation: >-
  The other threads already have to cope with an enqueuer that is paused for ever just before line 12. Deleting the
  line makes every enqueuer look like that. The line is there for speed: without it, the next enqueue usually has to
  go round its loop once more.
claims:
  - problem: lock-free-queue
    source: solutions/no-last-swing.ts
    scenario: enqueue dequeue enqueue | dequeue enqueue dequeue ; dequeue dequeue
    size: 5
    finds: nothing
  - problem: lock-free-queue
    source: solutions/no-last-swing.ts
    scenario: enqueue | enqueue | dequeue dequeue ; dequeue
    size: 5
    finds: nothing
