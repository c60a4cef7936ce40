title: Pace
topic: Class feedback
difficulty: easy
order: 900
points: 0
kind: rating
text: How was the pace of this lecture?
scale: 5
low: Much too slow
high: Much too fast
