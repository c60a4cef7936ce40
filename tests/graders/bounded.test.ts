// Counters make a graph infinite or huge. They must cost no marks, and must hide nothing.

import { expect, test } from "vitest";
import { sampled, slowTest } from "../exhaustive";
import { edited, grade, problems } from "../grading";

const LOCK = "Atomics.exchange(this.state, 0, CONTENDED) !== FREE";
const withField = (source, field) => source.replace(/export default class.*/, `$& ${field}`);

const DISGUISES = {
  "a count of retries": (source) =>
    withField(source, "retries = 0;").replaceAll("for (;;) {", "for (;; this.retries++) {"),
  "statistics of every lap": (source) =>
    withField(source, "stats = { laps: 0 };").replaceAll("for (;;) {", "for (;;) { this.stats.laps++;"),
  "a count of its laps": (source) => withField(source, "laps = 0;").replaceAll("while (", "while (++this.laps && "),
  "a log of its laps": (source) =>
    withField(source, "log: string[] = [];").replaceAll("while (", 'while (this.log.push("lap") && '),
  "a shared count of its laps": (source) =>
    withField(source, "laps = sharedInts(1);").replaceAll("while (", "while (Atomics.add(this.laps, 0, 1) !== -1 && "),
  "a spin of 1,000 before it sleeps": (source) =>
    edited(
      source,
      `while (${LOCK})`,
      `for (let i = 0; i < 1000; i++) if (Atomics.compareExchange(this.state, 0, FREE, HELD) === FREE) return;\nwhile (${LOCK})`,
    ),
};

test.for(
  sampled(
    [
      ["spin-lock/solutions/test-and-set", "a count of its laps", undefined],
      ["lock-free-queue/solutions/counted-pointers", "statistics of every lap", undefined],
      ["lock-free-queue/mutants/no-counts", "statistics of every lap", "wrong-result"],
      ["lock-free-queue/mutants/enqueuer-does-not-help", "a count of retries", "progress"],
      ["bounded-queue/solutions/signals-after-unlocking", "a count of its laps", undefined],
      ["bounded-queue/mutants/one-condition-and-signal", "a count of its laps", "deadlock"],
      ["bounded-queue/mutants/unlocks-and-retries", "a count of its laps", "busy-wait"],
      ["bounded-queue/mutants/waiters-wake-each-other", "a count of its laps", "busy-wait"],
      ["bounded-queue/mutants/waiters-wake-each-other", "a shared count of its laps", "busy-wait"],
      ["lock-free-queue/solutions/counted-pointers", "a count of retries", undefined],
      ["spin-lock/solutions/test-and-set", "a shared count of its laps", undefined],
      ["spin-lock/mutants/tries-once", "a log of its laps", "wrong-result"],
      ["sleeping-lock/solutions/three-states", "a spin of 1,000 before it sleeps", undefined],
      ["sleeping-lock/mutants/forgets-other-sleepers", "a spin of 1,000 before it sleeps", "deadlock"],
      ["sleeping-lock/starter", "a count of its laps", "busy-wait"],
      ["sleeping-lock/starter", "a shared count of its laps", "busy-wait"],
    ],
    13,
  ),
)("%s with %s gives %s", async ([path, disguise, kind]) => {
  const [id, ...file] = path.split("/");
  const original = problems[id].files[`${file.join("/")}.ts`];
  const source = DISGUISES[disguise](original);
  expect(source).not.toBe(original);
  const report = await grade(source, problems[id]);
  expect(report.finding?.kind, report.finding?.message).toBe(kind);
  expect(report.checks.find((check) => check.finding)?.method ?? "explorer").toBe("explorer");
  expect(report.finding?.trace.length ?? 0).toBeLessThan(100);
});

const lockWith = (lock, unlock) => `import { sharedInts } from "sync";
  const { add, exchange, load, notify, store, sub, wait } = Atomics;
  export default class { w = sharedInts(2); lock() { const { w } = this; ${lock} } unlock() { const { w } = this; ${unlock} } }`;

test("a lost wake-up is found behind a spin of 5,000 tries", async () => {
  const source = lockWith(
    `for (let i = 0; i < 5000; i++) if (load(w, 0) === 0 && exchange(w, 0, 1) === 0) return;
    store(w, 1, load(w, 1) + 1); while (exchange(w, 0, 1)) wait(w, 0, 1); sub(w, 1, 1);`,
    "store(w, 0, 0); if (load(w, 1) > 0) notify(w, 0, 1);",
  );
  expect((await grade(source, problems["sleeping-lock"])).finding.kind).toBe("deadlock");
});

slowTest("waiters that keep each other awake through a shared counter are busy", async () => {
  const source = lockWith(
    "for (;;) { const seen = add(w, 1, 1) + 1; if (!exchange(w, 0, 1)) return; wait(w, 1, seen); }",
    "store(w, 0, 0); add(w, 1, 1); notify(w, 1);",
  );
  expect((await grade(source, problems["sleeping-lock"])).finding.kind).toBe("busy-wait");
});
