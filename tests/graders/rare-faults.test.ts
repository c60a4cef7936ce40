// Faults that pass every listed scenario, and that only one form of derived search is likely to find.

import { expect, test } from "vitest";
import { sampled } from "../exhaustive";
import { edited, expectToReplay, grade, problems } from "../grading";

/** `edits` are pairs of a text and what takes its place. */
function changed(id, path, ...edits) {
  return [id, edits.reduce((source, [from, to]) => edited(source, from, to), problems[id].files[path])];
}
const countOf = (bits) => ["+ 0x10000) |", `+ 0x10000) & ${(2 ** bits - 1) << 16} |`];
const condition = (...edits) => changed("condition-variable", "solutions/counts-signals.ts", ...edits);
const semaphore = (release) => changed("semaphore", "solutions/condition.ts", ["this.count[0]++;", release]);

const FAULTS = {
  "a stack's count of 10 bits, which does harm only once its nodes are in a new order": [
    changed("treiber-stack", "solutions/counted-top.ts", countOf(10)),
    "interleavings",
  ],
  "a link's count that comes back in the middle of another call": [
    changed("lock-free-one-dequeuer", "solutions/plain-head.ts", countOf(6)),
    "interleavings",
  ],
  "a count of signals that comes back just before a thread sleeps": [
    condition(["Atomics.add(this.signals, 0, 1);", "Atomics.add(this.signals, 0, 1 << 24);"]),
    "interleavings",
  ],
  "a broadcast that wakes six of seven": [
    condition(["Atomics.notify(this.signals, 0);", "Atomics.notify(this.signals, 0, 6);"]),
    "interleavings",
  ],
  "a count of permits that wraps at 14 bits": [
    semaphore("this.count[0] = (this.count[0] + 1) & 16383;"),
    "interleavings",
  ],
  "releases that are dropped between two counts": [
    semaphore("if (this.count[0] !== 3000) this.count[0]++;"),
    "interleavings",
  ],
  "a permit that one thread sets aside for its next call": [
    changed(
      "semaphore",
      "solutions/condition.ts",
      ["acquire(): void {", "spares = 0;\nacquire(): void { if (this.spares > 0) return void this.spares--;"],
      ["this.count[0]--;", "this.spares = Number(this.count[0] > 20); this.count[0] -= 1 + this.spares;"],
    ),
    "interleavings",
  ],
  "an enqueue that takes both locks in a long queue": [
    changed("two-lock-queue", "solutions/two-mutexes.ts", [
      "this.values[node] = value;",
      "this.values[node] = value; if (node > 50) { this.headLock.lock(); this.headLock.unlock(); }",
    ]),
    "independent",
  ],
  "readers that stop giving way after 200 calls of their own": [
    changed(
      "read-write-lock",
      "solutions/counts-waiting-writers.ts",
      ["readLock(): void {", "reads = 0;\nreadLock(): void { this.reads++;"],
      ["|| this.state[QUEUED])", "|| (this.state[QUEUED] && this.reads < 200))"],
    ),
    "fair",
  ],
  "a lock for every 256th bucket": [
    changed("hash-table", "solutions/chains.ts", [
      "this.locks[key % this.buckets]",
      "this.locks[key % this.buckets & 255]",
    ]),
    "buckets",
  ],
  "a count of arrivals that wraps in the middle of a round": [
    [
      "barrier",
      `import { sharedInts } from "sync";
      export default class { words = sharedInts(2); constructor(readonly threads: number) {}
        arrive() { const { words, threads } = this; const round = Atomics.load(words, 0);
          const place = (Atomics.add(words, 1, 1 << 16) >>> 16) % threads;
          if (place < threads - 1) while (Atomics.load(words, 0) === round) Atomics.wait(words, 0, round);
          else { Atomics.store(words, 0, 1 - round); Atomics.notify(words, 0); } } }`,
    ],
    "interleavings",
  ],
  "a ring that seems to have room while only its tail has wrapped": [
    [
      "spsc-queue",
      `import { sharedInts } from "sync";
      export default class { ends = new Uint16Array(new SharedArrayBuffer(4)); slots: Int32Array; at = 0;
        constructor(readonly room: number) { this.slots = sharedInts(room); }
        advance(end: number) { this.at = (this.at + 1) % this.room; Atomics.add(this.ends, end, 1); }
        held() { return Atomics.load(this.ends, 1) - Atomics.load(this.ends, 0); }
        enqueue(item: number) { while (this.held() === this.room) {} this.slots[this.at] = item; this.advance(1); }
        dequeue() { while (this.held() === 0) {} const item = this.slots[this.at]; this.advance(0); return item; } }`,
    ],
    "interleavings",
  ],
  "a batch of 200 that is counted twice while it is moved": [
    [
      "counter",
      `import { sharedInts, threadId } from "sync";
      export default class { words = sharedInts(9);
        increment() { const own = Atomics.load(this.words, threadId()) + 1;
          if (own === 200) Atomics.add(this.words, 8, own);
          Atomics.store(this.words, threadId(), own % 200); }
        read() { let sum = 0; for (let at = 8; at >= 0; at--) sum += Atomics.load(this.words, at); return sum; } }`,
    ],
    "interleavings",
  ],
  "locks that are ordered by seven bits of their indices": [
    changed("transfer", "solutions/lower-first.ts", ["from < to ?", "from % 128 <= to % 128 ?"]),
    "interleavings",
  ],
  "a refusal that sees money on its way between two accounts": [
    changed(
      "transfer",
      "solutions/lower-first.ts",
      ["const [first, second]", "if (amount > Atomics.load(this.balances, from)) return false;\nconst [first, second]"],
      ["this.balances[from] -= amount", "Atomics.sub(this.balances, from, amount)"],
      ["this.balances[to] += amount", "Atomics.add(this.balances, to, amount)"],
    ),
    "interleavings",
  ],
  "a checksum in place of a lock for readers": [
    [
      "torn-value",
      `import { Mutex, sharedInts } from "sync";
      const sum = (high: number, low: number) => (Math.imul(high, 1009) + low) | 0;
      export default class { words = sharedInts(3); writer = new Mutex();
        write(high: number, low: number) { this.writer.lock();
          [high, low, sum(high, low)].forEach((value, at) => Atomics.store(this.words, at, value));
          this.writer.unlock(); }
        read() { for (;;) { const [high, low, check] = [0, 1, 2].map((at) => Atomics.load(this.words, at));
          if (check === sum(high, low)) return [high, low]; } } }`,
    ],
    "interleavings",
  ],
  "one lock for a list, with keys in disguise and idle steps at the end": [
    changed(
      "hand-over-hand-list",
      "starter.ts",
      ["this.keys[node] < key", "~this.keys[node] < key"],
      ["this.keys[node] === key", "~this.keys[node] === key"],
      ["this.keys[added] = key", "this.keys[added] = ~key"],
      ["contains(key: number): boolean {", "idle = sharedInts(1);\ncontains(key: number): boolean {"],
      [
        "const { before, isThere } = this.find(key);\n    this.mutex.unlock();",
        "const { isThere } = this.find(key); this.mutex.unlock(); for (let i = 0; i < 8; i++) Atomics.load(this.idle, 0);",
      ],
    ),
    "near-the-head",
  ],
  "a 16-bit ticket that wraps after one thread's 65,534 laps": [
    [
      "ticket-lock",
      `import { sharedInts } from "sync";
      export default class {
        issued = sharedInts(1);
        serving = sharedInts(1);
        lock() {
          const ticket = Atomics.add(this.issued, 0, 1) & 0xffff;
          while ((Atomics.load(this.serving, 0) & 0xffff) < ticket);
        }
        unlock() { Atomics.add(this.serving, 0, 1); }
      }`,
    ],
    "interleavings",
  ],
};

test.for(sampled(Object.keys(FAULTS), 12))("%s is caught and replayed", async (name) => {
  const [[id, source], check] = FAULTS[name];
  const { checks, finding } = await grade(source, problems[id]);
  expect(checks.find(({ status }) => status === "failed")?.id).toBe(check);
  await expectToReplay(problems[id], source, finding);
});
