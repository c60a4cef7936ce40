title: Priority inversion
topic: Practice
difficulty: hard
order: 850
