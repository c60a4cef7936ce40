title: A word that changes back
topic: "Quiz: locks"
difficulty: medium
order: 415
kind: true-false
text: |-
  A word holds 5. Thread A calls the `loadLinked` of `sync` on it. Thread B then stores 6 in it, and stores 5 again.
  Now A calls `storeConditional` on the word.

  True or false: A's store can succeed.
answer: false
ifTrue: A compare-and-swap that expects 5 would succeed. A store-conditional does not compare values.
explanation: >-
  A store-conditional fails if the word has been written since the load-linked, whatever it holds now. So it notices a
  value that changes and changes back, which a compare-and-swap cannot.
claims:
  - source: program.ts
    scenario: a | b
    size: 2
    finds: nothing
    returns: ["false"]
  - source: program.ts
    replace:
      - - "storeConditional(this.word, 0, 7)"
        - "Atomics.compareExchange(this.word, 0, 5, 7) === 5"
    scenario: a | b
    size: 2
    finds: nothing
    returns: ["true"]
