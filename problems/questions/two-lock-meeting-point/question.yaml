title: Where the two ends meet
topic: Simplifying queues
difficulty: medium
order: 262.25
reveals: [two-lock-queue]
kind: lines
text: |-
  Many threads use this two-lock queue, whose first node is a dummy. An enqueuer and a dequeuer hold different locks,
  so they can run at the same moment.

  Pick the line of `enqueue` and the line of `dequeue` that can touch **the same word** at the same moment. Leave out
  calls to the pool, which looks after itself.
listing: |
  enqueue(value: number): void {
    const node = this.pool.alloc();
    this.values[node] = value;
    Atomics.store(this.next, node, 0);
    this.tailLock.lock();
    Atomics.store(this.next, this.tail[0], node);
    this.tail[0] = node;
    this.tailLock.unlock();
  }

  dequeue(): number | undefined {
    this.headLock.lock();
    const dummy = this.head[0];
    const first = Atomics.load(this.next, dummy);
    if (first === 0) {
      this.headLock.unlock();
      return undefined;
    }
    const value = this.values[first];
    this.head[0] = first;
    this.headLock.unlock();
    this.pool.free(dummy);
    return value;
  }
answer: [6, 14]
explanation: >-
  When the queue is empty, the dummy is also the last node. Line 6 writes its link while line 14 reads it, and no lock
  orders the two. So both must be atomic. Lines 3 and 4 write to a node that no other thread can reach yet. Line 19
  reads a value only after line 14 has seen the link, which was stored after the value.
claims:
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    replace:
      - - "Atomics.store(this.next, this.tail[0], node);"
        - "this.next[this.tail[0]] = node;"
    scenario: enqueue | dequeue
    size: 5
    finds: data-race
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    replace:
      - ["Atomics.load(this.next, dummy)", "this.next[dummy]"]
    scenario: enqueue | dequeue
    size: 5
    finds: data-race
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    replace:
      - - "Atomics.store(this.next, node, 0);"
        - "this.next[node] = 0;"
    scenario: enqueue enqueue | dequeue dequeue | enqueue dequeue
    size: 5
    finds: nothing
