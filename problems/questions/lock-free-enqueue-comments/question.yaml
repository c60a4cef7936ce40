title: Comment the lock-free enqueue
topic: Simplifying queues
difficulty: medium
order: 265
reveals: [lock-free-queue]
points: 5
kind: annotate
text: |-
  The queue is a linked list whose first node is a dummy. Node 0 means null, and freed nodes are reused. The head, the
  tail and each link hold a node in their low 16 bits and a count in their high 16. `nodeOf(p)` is the node of `p`,
  and `moved(p, n)` is node `n` with the count of `p` plus one. `compareExchange` returns the value that it found.
  `Atomics` calls are sequentially consistent. Assume that no count wraps round.

  Write a comment of **at most ten words** on each line that has a box. Say what the line is for. Do not just put its
  code into words.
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
words: 10
lines: [2, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13]
rubric:
  - text: >-
      Lines 2 to 4: the node is prepared before it is linked, and its link is made null while the count is kept
    points: 1
  - text: "Lines 6 to 8: reads the tail and its link, and checks that the tail did not move in between"
    points: 1
  - text: "Lines 9 and 10: the tail is lagging, so this thread helps it on"
    points: 1
  - text: "Line 11: links the node only if the link is unchanged, and this puts the item in the queue"
    points: 1
  - text: "Lines 12 and 13: tries to move the tail to the new node, and is finished whether or not that works"
    points: 1
model: |-
  - Line 2: Get a node that is not in the list.
  - Line 3: Fill it before anyone can find it.
  - Line 4: Make its link null, but keep the count.
  - Line 6: Take a snapshot of the tail.
  - Line 7: See what follows that node.
  - Line 8: Tail moved, so that link may be stale. Start again.
  - Line 9: Something follows, so the tail is lagging.
  - Line 10: Help the tail on, then try again.
  - Line 11: Link if still last. The item is now queued.
  - Line 12: Swing the tail, unless a helper already has.
  - Line 13: Finished, whoever moved the tail.
