title: ABA in a stack
topic: Be the scheduler
difficulty: hard
order: 6.5
kind: puzzle
problem: treiber-stack
mutant: starter.ts
text: >-
  A pop reads the top node and the one below it, and then swaps the top if it has not changed. Make that swap succeed
  when it should fail, and go on until a node is freed twice.
explanation: >-
  Pause a pop just before its compare-and-exchange. Let the others pop both nodes and push again, which reuses the
  node that was on top. The paused pop finds the number that it expects, and installs a node that is already free. The
  last pop then frees that node again.
