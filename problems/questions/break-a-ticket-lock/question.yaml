title: One ticket, drawn twice
topic: Be the scheduler
difficulty: easy
order: 3
reveals: [ticket-lock]
kind: puzzle
problem: ticket-lock
mutant: mutants/draws-in-two-steps.ts
text: >-
  Each thread draws a ticket and waits for its number. Get both inside at once.
explanation: >-
  Drawing a ticket is a lost update in disguise. Both threads load the same number, so one turn lets both in.
