title: Is it still correct without this line?
topic: Practice
difficulty: hard
order: 830
