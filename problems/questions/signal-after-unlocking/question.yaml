title: A signal outside the lock
topic: Simplifying queues
difficulty: hard
order: 263
reveals: [bounded-queue]
kind: single
text: |-
  Many threads share this bounded queue, which is never destroyed. `put` and `take` change its slots and `count`. A
  woken thread must take the mutex again, and others may get there first (Mesa semantics).

  Each method signals **after** it unlocks. Why can this not leave a consumer asleep for ever beside an item that
  nobody takes?
listing: |
  enqueue(value: number): void {
    this.mutex.lock();
    while (this.count[0] === this.capacity) this.notFull.wait(this.mutex);
    this.put(value);
    this.mutex.unlock();
    this.notEmpty.signal();
  }

  dequeue(): number {
    this.mutex.lock();
    while (this.count[0] === 0) this.notEmpty.wait(this.mutex);
    const value = this.take();
    this.mutex.unlock();
    this.notFull.signal();
    return value;
  }
options:
  - text: The condition remembers a signal that finds no sleeper, and gives it to the next thread that waits.
    feedback: A condition has no memory. A signal that finds no sleeper does nothing.
  - text: The unlock and the signal are next to each other, so no other thread can run between them.
    feedback: A thread can be paused between any two steps, for any length of time.
  - text: A sleeper wakes by itself from time to time, and its loop then notices the new item.
    feedback: A wait may return without a signal, but nothing promises that it ever will.
  - text: A consumer either tests after the change and sees it, or was already waiting before the signal.
    correct: true
explanation: >-
  The consumer tests and starts to wait without letting go of the mutex in between, and the producer changes the queue
  under that mutex. So the change comes wholly before the test or after the wait has begun. In the second case the
  signal comes later still, and finds a sleeper. If another consumer takes the item first, the woken one tests again
  and goes back to sleep.
claims:
  - problem: bounded-queue
    source: solutions/signals-after-unlocking.ts
    scenario: enqueue enqueue | dequeue | dequeue
    size: 1
    finds: nothing
  - problem: bounded-queue
    source: solutions/signals-after-unlocking.ts
    scenario: enqueue | enqueue | dequeue | dequeue
    size: 2
    finds: nothing
