title: Examples
topic: Class feedback
difficulty: easy
order: 920
points: 0
kind: rating
text: How much did the examples in this lecture help you?
scale: 5
low: Not at all
high: A great deal
