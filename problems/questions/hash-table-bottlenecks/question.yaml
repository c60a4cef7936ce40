title: What spoils a hash table
topic: "Quiz: locked structures"
difficulty: medium
order: 650
kind: multiple
text: >-
  A hash table has 1,024 buckets with a mutex each, and scales well on 16 cores. Which of these changes would make
  most inserts compete for one lock or one word?
options:
  - text: Every insert also updates an exact total, under a mutex of its own.
    correct: true
  - text: Every insert also updates a count in its bucket, under that bucket's mutex.
    feedback: The insert holds that mutex already, so nothing new is shared.
  - text: The bucket is `key % 1024`, and the keys become multiples of 1,024.
    correct: true
  - text: Every insert reads the number of buckets, a shared word that never changes.
    feedback: Each core can keep its own copy of a word that nobody writes.
  - text: Nine inserts in ten are now for the same popular key.
    correct: true
explanation: >-
  A table scales only while calls have nothing in common that they write. An exact total is one word that every insert
  writes. A poor hash or a popular key sends most calls to one bucket. Data that is only read, or is kept for each
  bucket, does no such harm.
