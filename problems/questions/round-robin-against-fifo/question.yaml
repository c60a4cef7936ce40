title: Four equal jobs
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 735
kind: single
text: |-
  Four jobs arrive together, and each needs 20 ms. There is one core, switching takes no time, and no job does I/O.
  Turnaround time runs from arrival to the end, and response time from arrival to the first run.

  Compared with FIFO, what does round robin with a 1 ms slice do to the two means?
options:
  - text: It shortens both the response time and the turnaround time.
    feedback: Sharing makes no job end sooner here. Three of them end much later.
  - text: It shortens the response time, and leaves the turnaround time the same.
    feedback: The last job ends at 80 either way. But under FIFO the others end at 20, 40 and 60.
  - text: It shortens the response time, and lengthens the turnaround time.
    correct: true
  - text: It lengthens the response time, and shortens the turnaround time.
    feedback: Under round robin every job has started by 3 ms. Under FIFO the last one starts at 60.
explanation: >-
  Under FIFO the mean response is 30 ms and the mean turnaround 50 ms. Under round robin the jobs start at 0, 1, 2 and
  3, and end at 77, 78, 79 and 80. The means are 1.5 and 78.5 ms. Taking turns lets everyone start early, and makes
  everyone finish late, even when switching is free.
