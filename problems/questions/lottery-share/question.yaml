title: A share of the lottery
topic: "Quiz: CPU scheduling"
difficulty: easy
order: 750
kind: numeric
text: |-
  Before each time slice, a lottery scheduler draws one ticket at random from those of the **ready** jobs. A holds 50
  tickets, B holds 30 and C holds 20. C is asleep for a long time, while A and B are always ready.

  What percentage of the slices can B expect during that time?
accept:
  - answer: 37.5
    tolerance: 0.5
  - answer: 30
    credit: 0
    feedback: C's tickets are not in the draw while it sleeps.
  - answer: 40
    credit: 0
    feedback: C's share is not split equally. It goes to A and B in proportion to their tickets.
unit: "%"
explanation: >-
  The draw is among 80 tickets, so B expects 30 / 80 = 37.5%. Tickets give a share relative to the competition, and
  not a fixed part of the core. The figure is an average: over a few slices B may get much more or much less.
