title: What a FIFO queue promises
topic: Simplifying queues
difficulty: easy
order: 261
kind: multiple
text: >-
  Many threads share a first-in, first-out queue. Its `dequeue` returns `undefined` if there is no item. Which of
  these must **every** correct implementation guarantee?
options:
  - text: If `enqueue(1)` starts before `enqueue(2)` starts, 1 is ahead of 2 in the queue.
    feedback: >-
      The first thread may be paused just after it starts. Calls that overlap may take effect in either order.
  - text: If `enqueue(1)` returns before `enqueue(2)` starts, 1 is ahead of 2 in the queue.
    correct: true
  - text: An item that was enqueued once is never returned by two dequeues.
    correct: true
  - text: Only one thread at a time is running the queue's code.
    feedback: That is one way to build a queue. Calls may overlap, as long as each seems to happen at one instant.
  - text: A dequeue returns `undefined` only if the queue was empty at some instant during that call.
    correct: true
  - text: If a dequeue returns `undefined`, the queue is still empty when the caller sees that result.
    feedback: Another thread can enqueue just after the dequeue has looked. The result is already history.
explanation: >-
  Each call must seem to take effect at one instant between its start and its return. In the order of those instants,
  the calls must behave like an ordinary queue: enqueue adds at the back, dequeue takes from the front, and nothing is
  lost, repeated or invented. This property is called linearizability.
