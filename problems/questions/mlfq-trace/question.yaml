title: Moving down the queues
topic: "Quiz: CPU scheduling"
difficulty: hard
order: 740
kind: blanks
text: |-
  A multi-level feedback queue (MLFQ) has a top, a middle and a bottom queue, with time slices of 2, 4 and 8 ms. There
  is one core, switching takes no time, and no job does I/O.

  - The first job of the highest non-empty queue runs.
  - A new job joins the top queue, and at once pre-empts a job of a lower queue.
  - A pre-empted job stays at the front of its queue, and keeps the rest of its slice.
  - A job that uses up its slice joins the back of the next queue down, if there is one. No job ever moves up.

  A arrives at 0 and needs 12 ms. B arrives at 5 and needs 3 ms.

  A joins the bottom queue at time [[1]] ms. B ends at time [[2]] ms, and A at time [[3]] ms.
blanks:
  - accept: [8]
    unit: ms
  - accept:
      - 9
      - answer: 8
        credit: 0
        feedback: B's top slice ends at 7, and it then joins the middle queue behind A.
    unit: ms
  - accept: [15]
    unit: ms
explanation: >-
  A uses its top slice from 0 to 2, and 3 ms of its middle slice from 2 to 5. B runs in the top queue from 5 to 7, and
  drops behind A. A uses its last 1 ms in the middle, and drops to the bottom at 8. B runs from 8 to 9 and ends. A's
  remaining 6 ms take it to 15.
work:
  - kind: timeline
    title: The schedule
    rows:
      - label: A
        bars:
          - { from: 0, to: 5 }
          - { from: 7, to: 8 }
          - { from: 9, to: 15 }
      - label: B
        bars:
          - { from: 5, to: 7 }
          - { from: 8, to: 9 }
