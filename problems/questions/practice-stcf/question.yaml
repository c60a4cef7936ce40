title: Shortest time to completion first
topic: Practice
difficulty: medium
order: 880
