title: A lock for every node?
topic: "Quiz: locked structures"
difficulty: medium
order: 635
points: 3
kind: written
text: |-
  A sorted linked list of about 1,000 keys has one mutex, and eight threads on eight cores compete for it. Each call
  walks to one key, and does very little at each node. A colleague changes it to hand-over-hand locking, and it gets
  **slower**.

  Give two reasons why the threads gain so little. Then describe a workload on a list for which hand-over-hand locking
  would beat one mutex, and say why.
words: 150
rubric:
  - text: Each step now pays for a lock and an unlock, or moves a lock's cache line between cores
    points: 1
  - text: Every call enters through the first node's lock, or cannot overtake a slower thread ahead
    points: 1
  - text: >-
      Describes a workload with much work at each node, or at the node found, so that overlap outweighs the cost of
      the locks
    points: 1
model: |-
  A call used to lock once. Now it locks and unlocks each of hundreds of nodes, which costs far more than following a
  link. Each lock is also a write, so the nodes' cache lines move between cores even for look-ups.

  All calls still start at the first node and queue for its lock. None can overtake another, so one slow thread holds
  up all those that need to get past it.

  It would win if each node took long to process, say a slow comparison of large keys. The locks would then be a small
  part of the cost, and eight threads could work at eight places along the list at once.
