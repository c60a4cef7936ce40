title: Three priorities and one mutex
topic: "Quiz: waiting"
difficulty: hard
order: 560
kind: table
text: |-
  One core always runs the ready thread of highest priority, and pre-empts at once. Switching and locking take no
  time. A thread sleeps if the mutex is held.

  | Thread | Priority | Arrives at | Work |
  | --- | --- | --- | --- |
  | L | Low | 0 ms | Locks the mutex, computes for 4 ms, unlocks |
  | H | High | 1 ms | Locks the mutex, computes for 2 ms, unlocks |
  | M | Medium | 2 ms | Computes for 6 ms, with no mutex |

  With **priority inheritance**, a holder runs at the priority of its highest waiter until it unlocks. At what time,
  in ms, does each thread finish?
columns: [Mutex, H finishes at, M finishes at]
rows:
  - - Without inheritance
    - accept: [12]
      unit: ms
    - accept: [8]
      unit: ms
  - - With inheritance
    - accept: [6]
      unit: ms
    - accept: [12]
      unit: ms
explanation: >-
  Without inheritance M pre-empts L at 2 and runs until 8. L unlocks at 10, and H finishes at 12. So H has waited for
  M, a less urgent thread with which it shares nothing. That is priority inversion. With inheritance L runs at high
  priority from 1, and unlocks at 4. H finishes at 6, and M at 12.
work:
  - kind: timeline
    title: Without inheritance
    rows:
      - label: H
        bars:
          - { from: 1, to: 10, label: waits, style: hollow }
          - { from: 10, to: 12 }
      - label: M
        bars:
          - { from: 2, to: 8 }
      - label: L
        bars:
          - { from: 0, to: 2 }
          - { from: 8, to: 10 }
  - kind: timeline
    title: With inheritance
    rows:
      - label: H
        bars:
          - { from: 1, to: 4, label: waits, style: hollow }
          - { from: 4, to: 6 }
      - label: M
        bars:
          - { from: 6, to: 12 }
      - label: L
        bars:
          - { from: 0, to: 4 }
