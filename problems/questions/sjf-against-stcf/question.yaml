title: When all jobs arrive together
topic: "Quiz: CPU scheduling"
difficulty: easy
order: 720
kind: true-false
text: |-
  Several jobs of different lengths all arrive at time 0, and no more come. There is one core, switching takes no
  time, and no job does I/O.

  True or false: shortest job first (SJF) and shortest time to completion first (STCF) give exactly the same schedule.
answer: true
ifFalse: STCF may pre-empt, but here it never has a reason to. Running only makes the shortest job shorter.
explanation: >-
  Both start with the shortest job. Its remaining time falls while the others' stay the same, so it remains the best
  choice until it ends. The two policies differ only when a job arrives that needs less time than the running job has
  left.
