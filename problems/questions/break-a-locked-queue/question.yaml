title: Checked outside the lock
topic: Be the scheduler
difficulty: medium
order: 6
kind: puzzle
problem: spin-locked-queue
mutant: starter.ts
text: >-
  This queue has room for one item, and changes it only under a lock. Have two enqueues both report success.
explanation: >-
  Both threads see that there is room before either takes the lock. The lock then lets them in one at a time, but the
  second acts on a size that is out of date.
