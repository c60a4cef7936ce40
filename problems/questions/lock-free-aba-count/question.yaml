title: The same node again
topic: Simplifying queues
difficulty: medium
order: 267
kind: blanks
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Thread T reads the head as node 3 with count 7, and is paused just before line 13. Other threads then complete five
  enqueues and four dequeues, each of which returns an item. Node 3 is freed and reused on the way, and is now the
  dummy again.

  The count in the head is now [[1]]. When T resumes, its `compareExchange` [[2]] (write *succeeds* or *fails*). If
  the head held only a node number, it would [[3]] (write *succeed* or *fail*).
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
blanks:
  - accept:
      - 11
      - answer: 16
        credit: 0
        feedback: Enqueues do not change the head.
      - answer: 8
        credit: 0
        feedback: The count belongs to the head, and not to the node. It rises each time that the head moves.
  - { accept: [fails, fail] }
  - { accept: [succeed, succeeds] }
explanation: >-
  Each of the four dequeues moves the head once, so the count is 7 + 4 = 11. T expects node 3 with count 7, and fails.
  Without the count, T could not tell a head that never moved from one that went away and came back. This is the ABA
  problem. T would return an item that has already been taken, and point the head at a node that may be free.
claims:
  - problem: lock-free-queue
    source: mutants/no-counts.ts
    scenario: enqueue enqueue ; dequeue | dequeue enqueue dequeue dequeue
    size: 5
    finds: wrong-result
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    scenario: enqueue enqueue ; dequeue | dequeue enqueue dequeue dequeue
    size: 5
    finds: nothing
