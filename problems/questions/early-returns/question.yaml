title: Ways out of a method
topic: "Quiz: locked structures"
difficulty: easy
order: 615
kind: lines
text: Several threads call `add`. Pick every line whose `return` can make **later** calls hang.
listing: |
  import { Mutex, sharedInts } from "sync";

  export default class Register {
    private readonly mutex = new Mutex();
    private readonly keys = sharedInts(2);
    private readonly size = sharedInts(1);

    add(key: number): boolean {
      if (key < 0) return false;
      this.mutex.lock();
      const size = this.size[0];
      for (let i = 0; i < size; i++) {
        if (this.keys[i] === key) return false;
      }
      if (size === this.keys.length) return false;
      this.keys[size] = key;
      this.size[0] = size + 1;
      this.mutex.unlock();
      return true;
    }
  }
answer: [13, 15]
explanation: >-
  Lines 13 and 15 leave with the mutex still held, so the next thread to lock it waits for ever. Line 9 leaves before
  the lock is taken, and line 19 after it is released. Such bugs hide on paths that tests seldom take. Use a single
  way out, or unlock in a `finally` block.
claims:
  - replace:
      - - "length) return false;"
        - "length) { this.mutex.unlock(); return false; }"
    scenario: add(1) add(1) ; | add(2)
    size: 2
    finds: deadlock
  - replace:
      - - "=== key) return false;"
        - "=== key) { this.mutex.unlock(); return false; }"
    scenario: add(1) add(2) add(3) ; | add(4)
    size: 2
    finds: deadlock
  - replace:
      - - "=== key) return false;"
        - "=== key) { this.mutex.unlock(); return false; }"
      - - "length) return false;"
        - "length) { this.mutex.unlock(); return false; }"
    scenario: add(-1) add(1) add(1) | add(2) add(3) | add(4)
    size: 2
    finds: nothing
