title: What is still unclear
topic: Class feedback
difficulty: easy
order: 940
points: 0
kind: text
text: Which point from this lecture is least clear to you? One sentence is enough.
