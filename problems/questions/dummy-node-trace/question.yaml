title: Following the nodes
topic: Simplifying queues
difficulty: medium
order: 261.75
reveals: [two-lock-queue]
kind: table
text: |-
  This queue starts with node 1 as its dummy, so the head and the tail are both 1. The pool hands out the node that
  was freed last. If no freed node is waiting, it hands out the lowest unused number.

  One thread makes the calls in the table, from top to bottom. Give the node numbers in `head[0]` and `tail[0]` after
  each call.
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
columns: [After, Head, Tail]
rows:
  - [enqueue(70), "1", "2"]
  - - enqueue(80)
    - { accept: [1] }
    - { accept: [3] }
  - - the first dequeue()
    - { accept: [2] }
    - { accept: [3] }
  - - enqueue(90)
    - { accept: [2] }
    - { accept: [1] }
  - - the second dequeue()
    - { accept: [3] }
    - { accept: [1] }
explanation: >-
  The dummy is a role, and not one fixed node. The first dequeue returns 70 from node 2, makes node 2 the dummy and
  frees node 1. So 90 goes into node 1. The second dequeue returns 80 from node 3, which becomes the dummy in its
  turn.
claims:
  - problem: two-lock-queue
    source: solutions/two-mutexes.ts
    replace:
      - - "    this.tailLock.unlock();"
        - "    this.tailLock.unlock();\n    const ends = 10 * this.head[0] + this.tail[0];\n    if (ends !== (value
          === 70 ? 12 : value === 80 ? 13 : 21)) throw new Error();"
      - - "    this.pool.free(dummy);"
        - "    this.pool.free(dummy);\n    if (10 * this.head[0] + this.tail[0] !== (value === 70 ? 23 : 31)) throw
          new Error();"
    scenario: enqueue(70) enqueue(80) dequeue enqueue(90) dequeue
    size: 5
    finds: nothing
    returns: [80]
