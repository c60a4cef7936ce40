title: Reading the value later
topic: Simplifying queues
difficulty: hard
order: 266.75
kind: single
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Line 12 reads a value that is thrown away whenever line 13 fails. To save that work, a student moves the read to
  just after line 13 succeeds, before the call to `free`. Many threads enqueue and dequeue. Is that safe?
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
  - text: "Yes: once line 13 succeeds, the node `first` belongs to this thread alone."
    feedback: The item belongs to this thread, but the node stays in the list as the new dummy.
  - text: "Yes: a node cannot be reused until this thread calls `free` on line 14."
    feedback: This thread frees the old dummy. The node `first` is freed by whichever dequeue comes next.
  - text: "No: line 13 itself overwrites the value in `first` as it makes that node the dummy."
    feedback: Line 13 changes only the head. The value stays until the node is reused.
  - text: "No: other threads can free `first` and refill it before the read happens."
    correct: true
explanation: >-
  After line 13 the node `first` is the dummy. The next dequeue frees it, and an enqueue can then store a new value in
  it. A late read would return that new value, and the old item would be lost. An early read is safe because a success
  on line 13 shows that the head had not moved, so the node was still in the list when it was read.
claims:
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "      const value = Atomics.load(this.values, first);\n"
        - ""
      - - "this.pool.free(nodeOf(head));"
        - "const value = Atomics.load(this.values, first);\n        this.pool.free(nodeOf(head));"
    scenario: enqueue enqueue ; dequeue | dequeue enqueue
    size: 5
    finds: wrong-result
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    scenario: enqueue enqueue ; dequeue | dequeue enqueue
    size: 5
    finds: nothing
