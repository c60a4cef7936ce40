title: Clarity
topic: Class feedback
difficulty: easy
order: 910
points: 0
kind: rating
text: How clear were the explanations in this lecture?
scale: 5
low: Very unclear
high: Very clear
