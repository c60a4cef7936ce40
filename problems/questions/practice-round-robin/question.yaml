title: Round robin
topic: Practice
difficulty: medium
order: 890
