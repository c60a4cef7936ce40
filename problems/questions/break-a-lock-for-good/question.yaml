title: Spinning on a free lock
topic: Be the scheduler
difficulty: medium
order: 5
kind: puzzle
problem: spin-lock
mutant: mutants/backs-out-after-unlock.ts
text: >-
  A thread that finds this lock taken undoes its own addition and tries again. Leave a thread spinning for ever,
  although nobody holds the lock.
explanation: >-
  Let the holder unlock between the other thread's addition and its subtraction. The store of 0 wipes out the
  addition, so the subtraction leaves -1. Every later try sees -1, and puts it back.
