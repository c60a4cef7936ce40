title: Two counters side by side
topic: "Quiz: locks"
difficulty: medium
order: 430
kind: single
text: >-
  Two threads run on different cores. One calls `Atomics.add(counts, 0, 1)` in a loop, and the other
  `Atomics.add(counts, 1, 1)`. When the second counter is moved to index 32, which is 128 bytes away, both threads run
  several times faster. What is the most likely reason?
options:
  - text: The threads were overwriting each other's updates, and had to repeat them.
    feedback: They write different words, and an atomic add loses nothing. The totals were right all along.
  - text: "`Atomics` takes one lock for the whole array, and the threads were waiting for it."
    feedback: Both counters are still in the same array, so such a lock would slow them just as much now.
  - text: The counters shared a cache line, which had to move between the two cores.
    correct: true
  - text: Index 1 is not aligned, so each addition there took two memory accesses.
    feedback: Every element of an `Int32Array` is aligned to its four bytes.
explanation: >-
  Caches keep track of whole lines, often of 64 bytes. A core must have the only copy of a line to write to it. So two
  cores that write different words of one line keep taking it from each other. This is false sharing. It costs time
  and never correctness, and padding cures it.
