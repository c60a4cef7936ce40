title: The same jobs in two orders
topic: "Quiz: CPU scheduling"
difficulty: easy
order: 705
kind: blanks
text: |-
  Jobs A, B and C all arrive at time 0, and need 12, 3 and 6 ms. There is one core, switching takes no time, and no
  job does I/O. Turnaround time runs from a job's arrival to its end.

  If they run in the order A, B, C, the mean turnaround time is [[1]] ms. Under shortest job first it is [[2]] ms.
blanks:
  - accept:
      - 16
      - answer: 7
        credit: 0
        feedback: That is the mean length. Turnaround includes waiting.
    unit: ms
  - accept: [11]
    unit: ms
explanation: >-
  In the order A, B, C the jobs end at 12, 15 and 21, with a mean of 16. In the order B, C, A they end at 3, 9 and 21,
  with a mean of 11. The last job ends at the same time either way. But a job's length delays every job behind it, so
  it pays to put the short ones first.
work:
  - kind: timeline
    title: In the order A, B, C
    rows:
      - label: A
        bars:
          - { from: 0, to: 12 }
      - label: B
        bars:
          - { from: 12, to: 15 }
      - label: C
        bars:
          - { from: 15, to: 21 }
  - kind: timeline
    title: Shortest job first
    rows:
      - label: A
        bars:
          - { from: 9, to: 21 }
      - label: B
        bars:
          - { from: 0, to: 3 }
      - label: C
        bars:
          - { from: 3, to: 9 }
