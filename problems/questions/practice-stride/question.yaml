title: Proportional share by stride
topic: Practice
difficulty: medium
order: 910
