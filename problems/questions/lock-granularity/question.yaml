title: One lock or many
topic: "Quiz: locks"
difficulty: medium
order: 465
points: 4
kind: written
text: |-
  A booking system keeps the seats of 500 concerts under one mutex. A colleague wants one mutex for each concert. Most
  calls book a seat at one concert, but some move a booking from one concert to another, and must never be seen half
  done.

  Say when the change would help and when it would not. Then describe a new way in which the program could hang, and
  how to prevent it.
words: 150
rubric:
  - text: It helps when threads on several cores work on different concerts
    points: 1
  - text: It does not help when most calls want the same concert, or when the one lock was rarely contended
    points: 1
  - text: Two opposite moves can each hold one mutex and wait for the other
    points: 1
  - text: Prevents this by a fixed locking order, or another sound means that keeps the move atomic
    points: 1
model: |-
  It helps if many threads book different concerts at once, since they no longer wait for each other. It does not help
  if nearly everyone wants the same concert: that concert's mutex is then as busy as the old one.

  A move must hold both concerts' mutexes. If one thread moves from X to Y while another moves from Y to X, each can
  take its first mutex and wait for ever for the second. To prevent this deadlock, always lock the concert with the
  lower number first.
claims:
  - source: program.ts
    scenario: move(0, 1) | move(1, 0)
    size: 2
    finds: deadlock
  - source: program.ts
    replace:
      - ["[from, to]", "[Math.min(from, to), Math.max(from, to)]"]
    scenario: move(0, 1) | move(1, 0)
    size: 2
    finds: nothing
