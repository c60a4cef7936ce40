title: Shortest time to completion first
topic: "Quiz: CPU scheduling"
difficulty: hard
order: 715
kind: table
text: |-
  A shortest-time-to-completion-first (STCF) scheduler always runs the job with the least work **left**, and pre-empts
  as soon as a job with less arrives. No ties occur here. There is one core, switching takes no time, and no job does
  I/O.

  | Job | Arrives at (ms) | Needs (ms) |
  | --- | --- | --- |
  | A | 0 | 8 |
  | B | 2 | 4 |
  | C | 3 | 1 |
  | D | 6 | 5 |

  Turnaround time runs from a job's arrival to its end. Response time runs from its arrival to when it first runs.
  Give both in ms.
columns: [Job, Turnaround, Response]
rows:
  - - A
    - accept: [18]
      unit: ms
    - accept: [0]
      unit: ms
  - - B
    - accept: [5]
      unit: ms
    - accept: [0]
      unit: ms
  - - C
    - accept: [1]
      unit: ms
    - accept: [0]
      unit: ms
  - - D
    - accept: [6]
      unit: ms
    - accept: [1]
      unit: ms
explanation: >-
  B pre-empts A at 2, since 4 is less than A's remaining 6. C pre-empts B at 3 and ends at 4. When D arrives, B has
  only 1 ms left, so B goes on until 7. D's 5 ms beat A's 6, so D runs until 12, and A ends at 18.
work:
  - kind: timeline
    title: The schedule
    rows:
      - label: A
        bars:
          - { from: 0, to: 2 }
          - { from: 12, to: 18 }
      - label: B
        bars:
          - { from: 2, to: 3 }
          - { from: 4, to: 7 }
      - label: C
        bars:
          - { from: 3, to: 4 }
      - label: D
        bars:
          - { from: 7, to: 12 }
