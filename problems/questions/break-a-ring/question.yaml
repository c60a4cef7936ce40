title: Published too soon
topic: Be the scheduler
difficulty: medium
order: 4
reveals: [spsc-queue]
kind: puzzle
problem: spsc-queue
mutant: mutants/publishes-before-writing.ts
text: >-
  The producer puts 7 into a ring. Have the consumer take out something else.
explanation: >-
  Moving the index tells the consumer that the slot is ready. Pause the producer just after that, and the consumer
  reads a slot that has not been written.
