title: One permit, taken twice
topic: Be the scheduler
difficulty: medium
order: 4.5
reveals: [semaphore]
kind: puzzle
problem: semaphore
mutant: mutants/takes-after-unlocking.ts
text: >-
  Only one permit is ever released. Have both threads acquire it.
explanation: >-
  A thread sees the permit under the mutex, but takes it only after unlocking. In that gap the other thread sees the
  same permit.
