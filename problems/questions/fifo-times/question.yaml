title: First in, first out
topic: "Quiz: CPU scheduling"
difficulty: easy
order: 700
kind: table
text: |-
  A FIFO scheduler runs jobs to their end, in order of arrival. There is one core, switching takes no time, and no job
  does I/O.

  | Job | Arrives at (ms) | Needs (ms) |
  | --- | --- | --- |
  | A | 0 | 7 |
  | B | 1 | 3 |
  | C | 4 | 2 |

  Turnaround time runs from a job's arrival to its end. Response time runs from its arrival to when it first runs.
  Give both in ms.
columns: [Job, Turnaround, Response]
rows:
  - - A
    - accept: [7]
      unit: ms
    - accept: [0]
      unit: ms
  - - B
    - accept: [9]
      unit: ms
    - accept: [6]
      unit: ms
  - - C
    - accept: [8]
      unit: ms
    - accept: [6]
      unit: ms
explanation: >-
  A runs from 0 to 7, B from 7 to 10 and C from 10 to 12. Subtract each job's arrival from its end for the turnaround,
  and from its start for the response. B and C are short, yet spend most of their time behind A. This is the convoy
  effect.
work:
  - kind: timeline
    title: The schedule
    rows:
      - label: A
        bars:
          - { from: 0, to: 7 }
      - label: B
        bars:
          - { from: 7, to: 10 }
      - label: C
        bars:
          - { from: 10, to: 12 }
