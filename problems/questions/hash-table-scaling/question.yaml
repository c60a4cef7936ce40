title: Why a hash table scales
topic: "Quiz: locked structures"
difficulty: easy
order: 640
kind: single
text: >-
  A hash table has a fixed number of buckets, each a short list with its own mutex. Threads insert random keys. Why
  does its throughput grow with the number of cores, when that of a list with one mutex does not?
options:
  - text: Different keys always go to different buckets, so no thread ever has to wait.
    feedback: Different keys can share a bucket. Waiting is rare, but it does happen.
  - text: An insert takes constant time, so it is over before another thread can interfere.
    feedback: Short calls still need the lock. Under one mutex they would still run one at a time.
  - text: A mutex that guards less data is quicker to lock and to unlock.
    feedback: A free mutex costs the same whatever it guards.
  - text: Each call needs just one mutex, and calls seldom need the same one.
    correct: true
explanation: >-
  The hash spreads the calls over many independent locks, and there is no common entrance that all must pass. So most
  calls run side by side. That holds only while the keys are well spread, and there are many more buckets than
  threads.
