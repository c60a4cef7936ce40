title: Where a value can tear
topic: "Quiz: locks"
difficulty: medium
order: 425
kind: multiple
text: |-
  A processor has 64-byte cache lines, which start at addresses 0, 64, 128 and so on. It makes a load or store in one
  step if all its bytes lie in one line. Otherwise it makes two separate accesses.

  One core stores an 8-byte value while another loads it. At which starting addresses can the load see half of the old
  value and half of the new?
keepOrder: true
options:
  - text: "20"
    feedback: It is not a multiple of 8, but bytes 20 to 27 lie in one line, which is enough on this processor.
  - text: "56"
    feedback: Bytes 56 to 63 end exactly where the first line ends.
  - text: "60"
    correct: true
  - text: "64"
    feedback: Bytes 64 to 71 start on a boundary, and do not cross it.
  - text: "124"
    correct: true
explanation: >-
  Bytes 60 to 67 cross the boundary at 64, and bytes 124 to 131 cross the one at 128. The other core can get in
  between the two accesses. An 8-byte value at a multiple of 8 never crosses a line, which is one reason why compilers
  align values.
