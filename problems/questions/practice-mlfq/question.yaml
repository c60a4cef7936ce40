title: Multi-level feedback queue
topic: Practice
difficulty: hard
order: 900
