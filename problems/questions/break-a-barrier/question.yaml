title: Through the barrier twice
topic: Be the scheduler
difficulty: medium
order: 5.5
kind: puzzle
problem: barrier
mutant: starter.ts
text: >-
  Nobody may pass this barrier until everybody has arrived. Get one thread through a second time on its own.
explanation: >-
  The count stays at its full value after the first round, so the next arrival never waits.
