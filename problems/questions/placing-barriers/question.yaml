title: Where the barriers go
topic: "Quiz: locks"
difficulty: hard
order: 440
kind: single
text: |-
  In this machine-level sketch `data` and `ready` start at 0. The processor may reorder a thread's loads and stores of
  different words, and may run a load early, before a loop above it has ended. A **memory barrier** makes its own
  thread's earlier accesses take effect before that thread's later ones.

  Which barriers make sure that the reader prints 42?
listing: |
  // Writer
  data = 42;
  ready = 1;

  // Reader
  while (ready === 0) {}
  print(data);
options:
  - text: One between lines 2 and 3, and none at all in the reader's code
    feedback: The stores are then in order, but the reader may still load `data` before it loads `ready`.
  - text: One between lines 2 and 3, and one between lines 6 and 7
    correct: true
  - text: One just after line 3, and one just before line 6
    feedback: Neither stands between the two accesses of its thread, so both pairs can still be reordered.
  - text: One between lines 6 and 7, and none in the writer
    feedback: The loads are then in order, but `ready` may still become visible before `data`.
explanation: >-
  The writer must publish the data before the flag, and the reader must read the flag before the data. A barrier
  orders only its own thread, so each side needs one, between its two accesses. Locks and `Atomics` calls contain the
  barriers that they need.
