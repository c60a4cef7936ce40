title: What one lock allows
topic: "Quiz: locks"
difficulty: medium
order: 460
kind: numeric
text: |-
  Each request to a server needs 15 µs of private work, and then 5 µs while holding one global lock. There are 16
  threads on 16 cores, and always more requests to serve. Ignore the cost of the lock itself.

  At best, how many times the throughput of a single thread does the server reach?
accept:
  - 4
  - answer: 16
    credit: 0
    feedback: Only one thread at a time can do the 5 µs under the lock.
  - answer: 3
    credit: 0
    feedback: A single thread needs 20 µs for a request, and not 15.
  - answer: 3.37
    tolerance: 0.04
    credit: 0
    feedback: >-
      That assumes that all private work stops while the lock is held. Here other requests' private work goes on.
explanation: >-
  One thread finishes a request every 20 µs. The lock lets one through every 5 µs at most, so the limit is 20 / 5 = 4.
  Four threads can already keep the lock busy, and the other twelve only add waiting. To do better, hold the lock for
  less time or split it.
