title: The lost update
topic: Be the scheduler
difficulty: easy
order: 1
kind: puzzle
problem: counter
mutant: mutants/loads-then-stores.ts
text: >-
  Two threads each add 1 to a shared counter, so it should end at 2. A real scheduler may pause a thread between any
  two steps, and here you are the scheduler. Each **Run** button takes one step of one thread and says what that step
  is. **Back** undoes a choice. Make the counter lose an increment.
explanation: >-
  Let both threads load before either stores. Each sees 0, so each stores 1. The load and the store are atomic one by
  one, but nothing makes the pair atomic.
