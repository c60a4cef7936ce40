title: What switching costs
topic: "Quiz: CPU scheduling"
difficulty: medium
order: 730
kind: blanks
text: |-
  Five long jobs share one core under round robin. Each runs for a full slice of 8 ms, and every switch between jobs
  then takes a further 2 ms.

  Switching uses [[1]] % of the core's time. From the end of one of its slices to the start of its next, a job waits
  [[2]] ms.
blanks:
  - accept:
      - 20
      - answer: 25
        credit: 0
        feedback: Divide by the whole period, which is the slice and the switch together.
    unit: "%"
  - accept:
      - 42
      - answer: 40
        credit: 0
        feedback: "Count the switches again: there is one before the first of the other jobs, and one after the last."
      - answer: 32
        credit: 0
        feedback: The switches take time too.
    unit: ms
explanation: >-
  Each 10 ms holds one switch of 2 ms, which is 20%. A full round takes 50 ms, and a job runs for 8 of them, so it
  waits for 42. A shorter slice would cut the wait, and raise the share that is lost to switching.
