title: What each MLFQ rule is for
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 745
kind: matching
text: >-
  A multi-level feedback queue (MLFQ) does not know how long its jobs will run. Match each rule with its main purpose.
pairs:
  - prompt: A new job starts in the top queue.
    match: To let a job that may be short finish quickly
  - prompt: Now and then, every job is moved to the top queue.
    match: To keep long jobs from starving
  - prompt: A job's time at a level is added up across all its turns there.
    match: To stop a job from keeping its priority by yielding just before its slice ends
  - prompt: Lower queues have longer time slices.
    match: To spend less on switching between jobs that compute for a long time
distractors:
  - To make jobs end in the order in which they arrived
  - To give every job exactly the same share of the core
explanation: >-
  MLFQ guesses that a new job is short, and demotes it as it proves otherwise. Left alone, that would starve the
  bottom queue, so there is a regular boost. A job could also cheat by giving up the core just in time, so all its use
  is counted. Jobs that reach the bottom need throughput more than quick response, so they get long slices.
