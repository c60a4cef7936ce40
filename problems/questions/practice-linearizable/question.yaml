title: Is this history linearizable?
topic: Practice
difficulty: hard
order: 810
