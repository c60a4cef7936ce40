title: Argue for your queue with one enqueuer
topic: Simplifying queues
difficulty: hard
order: 275
points: 6
kind: written
text: |-
  Here is the two-lock queue. Suppose that **only one thread ever enqueues**, while many dequeue.

  Say what synchronisation you would remove, and argue that the queue is still correct. Cover the case in which an
  enqueue and a dequeue meet on an empty queue. For any lock that you keep, give an interleaving that goes wrong
  without it.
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
words: 250
rubric:
  - text: Removes the tail lock, and keeps the head lock
    points: 1
  - text: Argues that the tail lock only kept enqueuers apart
    points: 1
  - text: Argues that no dequeuer reads or writes the tail
    points: 1
  - text: On an empty queue the threads meet at one link, which stays atomic
    points: 1
  - text: That link is stored after the node is filled
    points: 1
  - text: Gives a concrete interleaving of two dequeuers that fails without the head lock
    points: 1
model: |-
  I remove the tail lock. Only enqueuers ever took it, so it only kept enqueuers apart, and now there is just one.
  Taking it could never have made anyone wait. No dequeuer touches the tail, so the tail can even be a private field.

  On an empty queue the dummy is also the last node. The enqueuer writes its link while a dequeuer reads it. They
  never shared a lock, so nothing has changed here. The link stays atomic, and is stored after the node is filled. The
  dequeuer sees either null and returns `undefined`, or a complete node. It may then free the old dummy before the
  tail has moved, but the enqueuer moves the tail before it next follows it.

  The head lock stays. Without it, dequeuers A and B both read the same dummy and the same first node. Both return
  that item, and both free the dummy.
claims:
  - problem: two-lock-one-enqueuer
    source: solutions/no-tail-lock.ts
    scenario: enqueue enqueue enqueue | dequeue dequeue | dequeue ; | dequeue dequeue
    size: 5
    finds: nothing
  - problem: two-lock-one-enqueuer
    source: solutions/private-tail.ts
    scenario: enqueue enqueue enqueue | dequeue dequeue | dequeue ; | dequeue dequeue
    size: 5
    finds: nothing
  - problem: two-lock-one-enqueuer
    source: mutants/no-head-lock.ts
    scenario: enqueue ; | dequeue | dequeue
    size: 5
    finds: misuse
