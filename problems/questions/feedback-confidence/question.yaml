title: Confidence
topic: Class feedback
difficulty: easy
order: 930
points: 0
kind: rating
text: How sure are you that you could explain this lecture's main idea to a classmate?
scale: 5
low: Not at all sure
high: Very sure
