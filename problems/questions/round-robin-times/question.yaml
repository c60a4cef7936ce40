title: Round robin
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 725
kind: table
text: |-
  A round-robin scheduler has a time slice of 2 ms, and its queue starts in the order A, B, C. A job that uses up its
  slice goes to the back. When a job ends, the next starts at once. There is one core, switching takes no time, and no
  job does I/O.

  | Job | Arrives at (ms) | Needs (ms) |
  | --- | --- | --- |
  | A | 0 | 5 |
  | B | 0 | 2 |
  | C | 0 | 4 |

  Turnaround time runs from a job's arrival to its end. Response time runs from its arrival to when it first runs.
  Give both in ms.
columns: [Job, Turnaround, Response]
rows:
  - - A
    - accept: [11]
      unit: ms
    - accept: [0]
      unit: ms
  - - B
    - accept: [4]
      unit: ms
    - accept: [2]
      unit: ms
  - - C
    - accept: [10]
      unit: ms
    - accept: [4]
      unit: ms
explanation: >-
  The slices go to A, B, C, A, C and A. B ends at 4 and C at 10. A needs only 1 ms of its last slice, and ends at 11.
  Every job starts early, but the longer ones are stretched out, because they keep giving way.
work:
  - kind: timeline
    title: The schedule
    rows:
      - label: A
        bars:
          - { from: 0, to: 2 }
          - { from: 6, to: 8 }
          - { from: 10, to: 11 }
      - label: B
        bars:
          - { from: 2, to: 4 }
      - label: C
        bars:
          - { from: 4, to: 6 }
          - { from: 8, to: 10 }
