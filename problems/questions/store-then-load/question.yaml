title: Each writes, then reads
topic: "Quiz: locks"
difficulty: hard
order: 435
kind: table
text: |-
  The words `x` and `y` start at 0. Two threads on different cores run the machine-level steps below, and the compiler
  changes nothing.

  The first machine is **sequentially consistent**. The second has **store buffers**: a store may wait in its core's
  buffer, unseen by the other core, while later loads of other words go ahead. Can each result occur? Write *yes* or
  *no*.
listing: |
  // Thread A      // Thread B
  x = 1;           y = 1;
  a = y;           b = x;
columns: [Result, Sequentially consistent, With store buffers]
rows:
  - - a = 0, b = 0
    - { accept: [no, n] }
    - { accept: [yes, y] }
  - - a = 0, b = 1
    - { accept: [yes, y] }
    - { accept: [yes, y] }
  - - a = 1, b = 1
    - { accept: [yes, y] }
    - { accept: [yes, y] }
explanation: >-
  Under sequential consistency one of the stores comes first of all, so the other thread's load sees it. Both loads
  cannot give 0. With store buffers both stores can still be waiting when the loads run. Buffers add results and
  remove none, since a buffer may also drain at once. This is why a lock built from plain flags fails on real
  processors unless there is a barrier between the store and the load.
claims:
  - source: program.ts
    scenario: a | b ; result
    size: 2
    finds: nothing
    returns: [1, 10, 11]
  - source: program.ts
    replace:
      - - "Atomics.store(this.x, 0, 1);\n    this.seen[0] = Atomics.load(this.y, 0);"
        - "this.seen[0] = Atomics.load(this.y, 0);\n    Atomics.store(this.x, 0, 1);"
    scenario: a | b ; result
    size: 2
    finds: nothing
    returns: [0, 1, 10, 11]
