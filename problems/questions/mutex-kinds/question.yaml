title: Kinds of mutex
topic: "Quiz: locks"
difficulty: medium
order: 470
kind: matching
text: >-
  Thread libraries offer several kinds of mutex. Match each kind with the behaviour that marks it out. Use each
  behaviour at most once.
pairs:
  - prompt: Plain, with no checks
    match: A holder that locks it again waits for ever
  - prompt: Recursive
    match: A holder may lock it again, and must unlock it as many times
  - prompt: Error-checking
    match: A holder that locks it again is refused at once
  - prompt: Adaptive
    match: A thread that finds it held spins briefly, and then sleeps
distractors:
  - A holder may lock it again, and one unlock then frees it
  - A thread that has waited too long takes it from the holder
explanation: >-
  A plain mutex does not ask who holds it, so a holder can wait for itself. Recursive and error-checking mutexes both
  record their owner: the first counts the depth, and the second reports the mistake. An adaptive mutex differs in how
  it waits. No kind takes the lock from its holder, since the data might be half changed.
