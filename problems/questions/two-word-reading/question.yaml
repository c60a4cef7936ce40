title: A number in two words
topic: "Quiz: locks"
difficulty: medium
order: 420
kind: multiple
text: >-
  A number is kept in two words, and starts at 199. One thread calls `advance()` once, while another calls `read()`
  once. `Atomics` calls are sequentially consistent: they take effect one at a time, and each thread's in the order
  written. What can `read()` return?
listing: |
  import { sharedInts } from "sync";

  export default class Meter {
    private readonly hundreds = sharedInts(1).fill(1);
    private readonly rest = sharedInts(1).fill(99);

    advance(): void {
      Atomics.store(this.hundreds, 0, 2);
      Atomics.store(this.rest, 0, 0);
    }

    read(): number {
      const rest = Atomics.load(this.rest, 0);
      return 100 * Atomics.load(this.hundreds, 0) + rest;
    }
  }
keepOrder: true
options:
  - text: "100"
    feedback: >-
      That needs the new `rest` and then the old `hundreds`. But `hundreds` is written first and read last.
  - text: "199"
    correct: true
  - text: "200"
    correct: true
  - text: "299"
    correct: true
explanation: >-
  The reader can take the old `rest`, 99, and then the new `hundreds`, 2. The result, 299, is a torn value: the meter
  was never meant to show it. Two atomic words do not make an atomic pair. The other mixture, 100, is ruled out by the
  order of the accesses.
claims:
  - scenario: read | advance
    size: 2
    finds: nothing
    returns: [199, 200, 299]
