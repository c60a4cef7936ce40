title: Who may be inside together
topic: "Quiz: waiting"
difficulty: easy
order: 550
kind: multiple
text: Threads use a correct read-write lock. Which of these groups can hold it at the same moment?
options:
  - text: Three readers
    correct: true
  - text: One reader and one writer
    feedback: The reader could see a change half made. A writer excludes readers as well as writers.
  - text: Two writers that change different fields
    feedback: The lock does not know what its holders will touch. It admits one writer at a time.
  - text: One writer and nobody else
    correct: true
  - text: Two readers, and a writer that asked after both were inside
    feedback: The writer must wait until both have left, however it is favoured over later readers.
explanation: >-
  The rule is any number of readers, or exactly one writer. Readers change nothing, so they cannot disturb each other.
  A writer must be alone, since the data may be inconsistent part of the way through its work.
