title: A scheduler for a laptop
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 765
points: 4
kind: written
text: |-
  One core runs a text editor, which needs about 1 ms after each key press, and a video export, which needs an hour.
  The scheduler is not told either figure.

  Explain why FIFO and shortest time to completion first (STCF) are each unsuitable. Then explain how a multi-level
  feedback queue keeps the editor quick, and still gets the export done.
words: 170
rubric:
  - text: FIFO does not pre-empt, so a key press can wait behind the whole export
    points: 1
  - text: STCF needs to know how much work is left, and the scheduler does not
    points: 1
  - text: >-
      The export uses up its slices and sinks, while the editor uses little and stays above it, so it pre-empts on
      waking
    points: 1
  - text: The export runs whenever the editor sleeps, which is nearly always, or is helped by a regular boost
    points: 1
model: |-
  FIFO runs a job until it ends or sleeps. Once the export has the core, a key press may wait for an hour. STCF would
  run the editor first, but it needs each job's remaining time, which this scheduler does not know.

  A feedback queue judges by past behaviour. The export uses up slice after slice, and sinks to the bottom. The editor
  uses very little time, so it stays in a high queue, and a regular boost brings it back if it slowly sinks. When a
  key wakes it, it pre-empts the export. The editor sleeps nearly all the time, so the export gets almost the whole
  core anyway.
