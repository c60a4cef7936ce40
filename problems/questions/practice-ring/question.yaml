title: A ring's head and tail
topic: Practice
difficulty: easy
order: 800
