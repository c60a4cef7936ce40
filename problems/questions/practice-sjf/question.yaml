title: Shortest job first
topic: Practice
difficulty: easy
order: 870
