title: Shortest job first
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 710
kind: ordering
text: |-
  Whenever the core is free, a shortest-job-first (SJF) scheduler starts the shortest job that has arrived, and runs
  it to its end. There is one core, switching takes no time, and no job does I/O.

  | Job | Arrives at (ms) | Needs (ms) |
  | --- | --- | --- |
  | A | 0 | 6 |
  | B | 1 | 5 |
  | C | 2 | 3 |
  | D | 7 | 1 |
  | E | 8 | 4 |

  Put the jobs in the order in which they run.
lines: [Job A, Job C, Job D, Job E, Job B]
explanation: >-
  Only A is there at 0, and it runs until 6. Then C is shorter than B, and D has not yet arrived. At 9 the choice is
  among B, D and E, so D runs, then E, and B last. B came second and is overtaken three times. A steady supply of
  short jobs would starve it.
work:
  - kind: timeline
    title: The schedule
    rows:
      - label: A
        bars:
          - { from: 0, to: 6 }
      - label: B
        bars:
          - { from: 14, to: 19 }
      - label: C
        bars:
          - { from: 6, to: 9 }
      - label: D
        bars:
          - { from: 9, to: 10 }
      - label: E
        bars:
          - { from: 10, to: 14 }
