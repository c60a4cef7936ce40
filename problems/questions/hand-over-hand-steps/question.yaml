title: Walking hand over hand
topic: "Quiz: locked structures"
difficulty: medium
order: 630
kind: ordering
text: >-
  A list runs A, B, C, and each node's mutex guards its link. Other threads may remove and free nodes. A thread that
  holds no lock walks from A to C, hand over hand. It holds at most two mutexes at once, and lets each go before it
  reads the next node's link. Put its steps in order.
lines:
  - Lock A
  - Read A's link, and find B
  - Lock B
  - Unlock A
  - Read B's link, and find C
  - Lock C
  - Unlock B
explanation: >-
  A link is read only under its node's mutex. The next node is locked before the current one is released. If the
  thread let go of A first, another could unlink and free B in the gap, and the walker would lock a node that is no
  longer in the list.
claims:
  - problem: hand-over-hand-list
    source: solutions/mutex-per-node.ts
    scenario: insert(1) insert(2) ; contains(2) | remove(1) insert(3)
    size: 5
    finds: nothing
  - problem: hand-over-hand-list
    source: solutions/mutex-per-node.ts
    replace:
      - - "this.locks[node].lock();\n      this.locks[before].unlock();"
        - "this.locks[before].unlock();\n      this.locks[node].lock();"
    scenario: insert(1) insert(2) ; contains(2) | remove(1) insert(3)
    size: 5
    finds: wrong-result
