title: The lost wake-up
topic: Be the scheduler
difficulty: medium
order: 3.5
kind: puzzle
problem: mailbox
mutant: starter.ts
text: >-
  One message is sent, and one thread wants it. Leave that thread asleep for ever, with the message in the box.
explanation: >-
  Pause the receiver after it has seen the empty box and before it takes the mutex. The sender's broadcast then finds
  nobody waiting. A condition variable has no memory, so the receiver goes on to wait for a wake-up that has already
  happened.
