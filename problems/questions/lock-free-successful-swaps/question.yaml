title: Counting compare-and-swaps
topic: Simplifying queues
difficulty: medium
order: 265.5
kind: numeric
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  The queue starts empty. Three threads each call `enqueue` four times, all at once, and nobody dequeues. When all
  twelve calls have returned, how many `compareExchange` calls have **succeeded**, over all threads?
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
  - 24
  - answer: 12
    credit: 0
    feedback: That counts the links. The tail has to move as well.
  - answer: 36
    credit: 0
    feedback: There are three in the code, but lines 10 and 12 compete to make the same move.
explanation: >-
  Each item needs two: one links its node, and one moves the tail on to that node. The second may be made by the
  item's own thread on line 12 or by a helper on line 10, but only one attempt can succeed. So the total is 2 × 12 =
  24 in every interleaving. Only the number of failures varies.
claims:
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "  dequeue(): number | undefined {"
        - "  dequeue(): number | undefined {\n    let successes = Atomics.load(this.ends, TAIL) >>> 16;\n    for (let
          node = 1; node < this.next.length; node++) successes += Atomics.load(this.next, node) >>> 16;\n    if
          (successes !== 6) throw new Error();"
    scenario: enqueue | enqueue | enqueue ; dequeue
    size: 5
    finds: nothing
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "  dequeue(): number | undefined {"
        - "  dequeue(): number | undefined {\n    let successes = Atomics.load(this.ends, TAIL) >>> 16;\n    for (let
          node = 1; node < this.next.length; node++) successes += Atomics.load(this.next, node) >>> 16;\n    if
          (successes !== 8) throw new Error();"
    scenario: enqueue enqueue | enqueue enqueue ; dequeue
    size: 5
    finds: nothing
