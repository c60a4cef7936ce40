title: The chance of meeting
topic: "Quiz: locked structures"
difficulty: medium
order: 645
kind: numeric
text: >-
  A hash table has 10 buckets with a mutex each. Three threads each pick a bucket at the same moment, independently
  and with equal chances. What is the chance, as a percentage, that at least two of them want the same mutex?
accept:
  - answer: 28
    tolerance: 0.1
  - answer: 30
    credit: 0
    feedback: Adding up the three pairs counts the case in which all three meet more than once.
  - answer: 72
    credit: 0
    feedback: That is the chance that all three differ.
  - answer: 0.28
    credit: 0.5
    feedback: That is the chance as a fraction. As a percentage it is 28.
unit: "%"
explanation: >-
  The second thread misses the first with chance 9/10, and the third misses both with chance 8/10. So all differ 72%
  of the time, and some two meet 28% of the time. With 100 buckets that falls to about 3%. A table scales well when
  its buckets far outnumber its threads.
