title: Which policies can starve a job
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 760
kind: multiple
text: >-
  New jobs keep arriving for ever, and each needs a finite time. Under which policies can a ready job wait **for
  ever** without finishing?
options:
  - text: FIFO
    feedback: A job may wait a long time, but only for the finite work that came before it.
  - text: Shortest job first
    correct: true
  - text: Shortest time to completion first
    correct: true
  - text: Round robin, where new jobs join the back of the queue
    feedback: Only a finite number of jobs are ever ahead of it, so its next turn always comes.
  - text: A multi-level feedback queue in which no job ever moves up
    correct: true
explanation: >-
  A job can starve when later arrivals can keep overtaking it. The two shortest-first policies let any shorter job do
  so. A feedback queue lets any new job overtake one that has been demoted. In FIFO and round robin a newcomer goes
  behind those that are waiting.
