title: How far the tail can lag
topic: Simplifying queues
difficulty: medium
order: 266
kind: numeric
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Eight threads call `enqueue` again and again, and any of them may be paused anywhere. At worst, how many nodes can
  be in the list **after** the node that the tail points at?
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
accept:
  - 1
  - answer: 0
    credit: 0
    feedback: Linking a node and moving the tail are separate steps.
  - answer: 8
    credit: 0
    feedback: Could a second thread link its node while the tail still lags? Look at line 9.
  - answer: 7
    credit: 0
    feedback: Could a second thread link its node while the tail still lags? Look at line 9.
explanation: >-
  A node is only ever linked directly after the node that the tail points at, and only while that node's link is null.
  After one link, every enqueuer finds a successor on line 9. None can link another node until the tail has moved. So
  the lag is 0 or 1, whatever the number of threads.
claims:
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "  dequeue(): number | undefined {"
        - "  dequeue(): number | undefined {\n    const seen = Atomics.load(this.ends, TAIL);\n    const one =
          nodeOf(Atomics.load(this.next, nodeOf(seen)));\n    const two = one && nodeOf(Atomics.load(this.next,
          one));\n    if (one !== 0 && seen === Atomics.load(this.ends, TAIL)) throw new Error();"
    scenario: enqueue | dequeue
    size: 5
    finds: exception
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "  dequeue(): number | undefined {"
        - "  dequeue(): number | undefined {\n    const seen = Atomics.load(this.ends, TAIL);\n    const one =
          nodeOf(Atomics.load(this.next, nodeOf(seen)));\n    const two = one && nodeOf(Atomics.load(this.next,
          one));\n    if (two !== 0 && seen === Atomics.load(this.ends, TAIL)) throw new Error();"
    scenario: enqueue enqueue | enqueue | dequeue
    size: 5
    finds: nothing
