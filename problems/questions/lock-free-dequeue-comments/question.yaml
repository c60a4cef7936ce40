title: Comment the lock-free dequeue
topic: Simplifying queues
difficulty: medium
order: 265.25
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
words: 10
lines: [3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15]
rubric:
  - text: "Lines 3 to 6: reads both ends and the dummy's link, and checks that the head did not move meanwhile"
    points: 1
  - text: "Lines 7 and 8: both ends are on the dummy, and no successor means that the queue is empty"
    points: 1
  - text: "Lines 9 and 10: the tail is lagging, so this thread helps it on and tries again"
    points: 1
  - text: "Line 12: reads the value now, because the node may be freed once the head has moved"
    points: 1
  - text: >-
      Lines 13 to 15: claims the item by moving the head, and frees the old dummy rather than the item's node
    points: 1
model: |-
  - Line 3: Take a snapshot of the head, the dummy.
  - Line 4: Take a snapshot of the tail.
  - Line 5: Find the first item's node, if any.
  - Line 6: Head moved, so these reads may disagree. Start again.
  - Line 7: Either empty, or the tail is lagging.
  - Line 8: Nothing follows the dummy, so it is empty.
  - Line 9: Help the tail on, so the head cannot pass it.
  - Line 10: Look again with fresh snapshots.
  - Line 12: Copy the value before its node can be reused.
  - Line 13: Claim the item. Its node becomes the dummy.
  - Line 14: Recycle the old dummy, now out of the list.
  - Line 15: The item belongs to this call alone.
