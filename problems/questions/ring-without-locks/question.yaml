title: A ring with no lock
topic: Simplifying queues
difficulty: medium
order: 262.75
reveals: [spsc-queue]
kind: single
text: >-
  One producer and one consumer share this ring. `Atomics` calls are sequentially consistent. Each thread moves an
  index by a load and a later store, with no lock and no compare-and-swap. Why is no update of an index ever lost?
listing: |
  enqueue(value: number): void {
    const tail = Atomics.load(this.ends, TAIL);
    const next = (tail + 1) % this.slots.length;
    while (next === Atomics.load(this.ends, HEAD)) {}
    this.slots[tail] = value;
    Atomics.store(this.ends, TAIL, next);
  }

  dequeue(): number {
    const head = Atomics.load(this.ends, HEAD);
    while (head === Atomics.load(this.ends, TAIL)) {}
    const value = this.slots[head];
    Atomics.store(this.ends, HEAD, (head + 1) % this.slots.length);
    return value;
  }
options:
  - text: The load and the store are both atomic, so together they make one step.
    feedback: >-
      They are two steps, and any thread can run between them. Two producers would lose updates with this very code.
  - text: Each index has one writer, so it cannot change between the load and the store.
    correct: true
  - text: The `while` loops let only one of the two threads into the ring at a time.
    feedback: They wait only when the ring is full or empty. At other times both threads run at once.
  - text: Each thread touches only its own index, so the two indices are not really shared.
    feedback: Each thread reads the other's index in its loop. That is why the accesses must be atomic.
explanation: >-
  A lost update needs two writers. Only the producer writes the tail, and only the consumer writes the head. A thread
  may act on an old value of the other's index, but that only makes it wait a little longer. A second producer, or a
  count that both sides change, would break this argument.
claims:
  - problem: spsc-queue
    source: solutions/spare-slot.ts
    scenario: enqueue enqueue enqueue | dequeue dequeue dequeue
    size: 2
    finds: nothing
  - problem: spsc-queue
    source: solutions/spare-slot.ts
    replace:
      - - "this.slots[tail] = value;"
        - "Atomics.store(this.slots, tail, value);"
    scenario: enqueue | enqueue ; dequeue dequeue
    size: 2
    finds: livelock
