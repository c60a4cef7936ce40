title: Why there is a dummy node
topic: Simplifying queues
difficulty: easy
order: 261.5
kind: single
text: >-
  The two-lock queue is a linked list with one lock for the head and one for the tail. Its first node is a dummy,
  which holds no item. What would go wrong in a list without a dummy?
options:
  - text: A dequeue could not tell an empty queue from a queue that holds the item 0.
    feedback: A null head would show that the queue is empty. The items' values play no part in that.
  - text: Two dequeuers could both take the first item, since nothing would stand in front of it.
    feedback: The head lock keeps dequeuers apart, with or without a dummy.
  - text: Adding the first item, or removing the last, would have to change both ends.
    correct: true
  - text: A full queue would look like an empty one, since the head would equal the tail in both.
    feedback: That is the trouble with a ring of slots. A linked list does not wrap round.
explanation: >-
  Without a dummy, an empty list has a null head and a null tail. The first enqueue must set both, and the dequeue of
  the last item must clear both. Those calls would need both locks. With a dummy the list always has a node, so the
  special cases vanish.
