title: The lock-order deadlock
topic: Be the scheduler
difficulty: easy
order: 2.5
kind: puzzle
problem: transfer
mutant: starter.ts
text: >-
  One thread pays from account 0 into account 1, and the other pays the other way. Leave both waiting for ever.
explanation: >-
  Each thread takes the lock of the account that it pays from, and then asks for the lock that the other one holds.
  That is a cycle of waiting, and neither lets go.
