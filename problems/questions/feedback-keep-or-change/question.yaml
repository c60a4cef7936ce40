title: Keep or change
topic: Class feedback
difficulty: easy
order: 950
points: 0
kind: text
text: Name one thing to keep, or one thing to change, in the next lecture.
