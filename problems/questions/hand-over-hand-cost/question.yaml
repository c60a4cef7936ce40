title: The price of a walk
topic: "Quiz: locked structures"
difficulty: medium
order: 625
kind: blanks
text: |-
  A search visits 200 nodes of a list. Visiting a node takes 5 ns. Locking a free mutex and later unlocking it take 20
  ns together. No other thread is running.

  With one mutex for the whole list, the search takes [[1]] ns. With hand-over-hand locking, which locks and unlocks
  each of the 200 nodes once, it takes [[2]] ns.
blanks:
  - accept: [1020]
    unit: ns
  - accept:
      - 5000
      - answer: 9000
        credit: 0
        feedback: The 20 ns cover both the lock and the unlock.
    unit: ns
explanation: >-
  One mutex costs 200 × 5 + 20 = 1,020 ns. A mutex for each node costs 200 × (5 + 20) = 5,000 ns. So about five
  searches must overlap perfectly just to match one thread with one lock. More concurrency does not always mean more
  speed.
