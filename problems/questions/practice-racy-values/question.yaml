title: What can a racy program end with?
topic: Practice
difficulty: medium
order: 820
