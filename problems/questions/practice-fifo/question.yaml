title: First in, first out
topic: Practice
difficulty: easy
order: 860
