title: When a compare-and-swap fails
topic: Simplifying queues
difficulty: medium
order: 265.75
kind: single
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  A thread's `compareExchange` on line 11 fails. What must have happened since that thread ran line 7?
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
options:
  - text: Another enqueuer has linked its own node after the node that this thread took for the last.
    correct: true
  - text: Another enqueuer has tried line 11 at the same instant, and both of the attempts have failed.
    feedback: >-
      Attempts on one word take effect one after another. The first that finds the expected value succeeds.
  - text: A dequeuer has removed an item, which changed the count in the head of the queue.
    feedback: Line 11 compares a link, and not the head. It can fail when nobody dequeues at all.
  - text: Another thread has read the same link, which cancelled this thread's claim on it.
    feedback: A load claims nothing and cancels nothing. Only a different value makes the comparison fail.
explanation: >-
  The link was null on line 7, and it changes from that only when an enqueuer succeeds on line 11. So a failure means
  that another item went in. The loser has changed nothing, and tries again. This is why the queue is lock-free: one
  thread can lose again and again, but only because others keep winning.
claims:
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "      } else if (Atomics.compareExchange(this.next, nodeOf(tail), next, moved(next, node)) === next)
          {\n        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, node));\n        return;\n      }"
        - "      } else if (Atomics.compareExchange(this.next, nodeOf(tail), next, moved(next, node)) === next)
          {\n        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, node));\n        return;\n      } else
          throw new Error();"
    scenario: enqueue | enqueue
    size: 5
    finds: exception
  - problem: lock-free-queue
    source: solutions/counted-pointers.ts
    replace:
      - - "      } else if (Atomics.compareExchange(this.next, nodeOf(tail), next, moved(next, node)) === next)
          {\n        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, node));\n        return;\n      }"
        - "      } else if (Atomics.compareExchange(this.next, nodeOf(tail), next, moved(next, node)) === next)
          {\n        Atomics.compareExchange(this.ends, TAIL, tail, moved(tail, node));\n        return;\n      } else
          throw new Error();"
    scenario: enqueue enqueue enqueue | dequeue dequeue | dequeue
    size: 5
    finds: nothing
