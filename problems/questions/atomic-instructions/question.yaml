title: Four atomic instructions
topic: "Quiz: locks"
difficulty: easy
order: 405
kind: matching
text: Match each instruction with what it does to a word of memory.
pairs:
  - prompt: Test-and-set
    match: Always writes a given value, and returns the old one
  - prompt: Compare-and-swap
    match: Writes only if the word now holds an expected value
  - prompt: Load-linked
    match: Never writes, and prepares for a later store that may fail
  - prompt: Fetch-and-add
    match: Always writes a value computed from the old one, and returns the old one
distractors:
  - Waits until the word holds 0, and then writes 1
  - Stops other threads from writing the word until this thread's next store
explanation: >-
  Despite its name, test-and-set always writes: the caller does the testing, on the value that comes back.
  Compare-and-swap looks at the word's value. Load-linked only reads, and leaves the writing to a store-conditional,
  which fails if another thread got in first. None of them waits or keeps other threads out, so a lock puts a loop
  around them.
