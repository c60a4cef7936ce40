title: Two safe calls in a row
topic: "Quiz: locked structures"
difficulty: medium
order: 655
kind: true-false
text: |-
  Each method of a list takes the list's mutex, does its work and unlocks. `insert` adds a key without looking for
  duplicates. The list starts empty, and two threads run the line below.

  True or false: the list can end up holding 7 twice.
listing: |
  if (!list.contains(7)) list.insert(7);
answer: true
ifFalse: The mutex is released between the two calls. Both threads can look before either inserts.
explanation: >-
  Each call is atomic, but the pair is not. Both threads can be told that 7 is missing, and both then insert it. The
  test and the insert must share one critical section, so the list should offer them as one method.
claims:
  - source: program.ts
    scenario: insertIfMissing | insertIfMissing ; copies
    size: 2
    finds: nothing
    returns: [1, 2]
