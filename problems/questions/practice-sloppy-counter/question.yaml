title: A sloppy counter, step by step
topic: Practice
difficulty: easy
order: 840
