title: The torn value
topic: Be the scheduler
difficulty: easy
order: 1.5
kind: puzzle
problem: torn-value
mutant: starter.ts
text: >-
  This value is two words wide. Have the reader return a pair that nobody ever wrote.
explanation: >-
  The reader takes one word from before the write and the other from after it. Atomic words do not add up to an atomic
  pair.
