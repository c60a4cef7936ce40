title: Two holders of one lock
topic: Be the scheduler
difficulty: easy
order: 2
kind: puzzle
problem: spin-lock
mutant: mutants/tests-then-sets.ts
text: >-
  This lock waits until the flag is clear, and then sets it. Get both threads past `lock()`.
explanation: >-
  Both threads see the clear flag before either sets it. What a thread has checked may be false by the time it acts on
  it.
