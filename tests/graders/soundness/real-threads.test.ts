// Whatever real threads do must be something that the explorer found. Each call leaves what it saw in shared memory,
// and a last one gathers that. The stress tester is then given a specification that allows only the explorer's outcomes.

import fc from "fast-check";
import { expect, test } from "vitest";
import { sampled } from "../../exhaustive";
import { checking, explore, grade, over, problemWith } from "../../grading";
import { byteStatements, VIEWS } from "./byte-programs";
import { statements } from "./programs";

const program = (bodies) => `
import { Condition, loadLinked, Mutex, NodePool, Semaphore, sharedInts, storeConditional, threadId } from "sync";
const { load, store } = Atomics;
let kept = 0;
export default class {
  w = sharedInts(2); seen = sharedInts(8); field = 0; #secret = 0;
  mutex = new Mutex(); condition = new Condition(); semaphore = new Semaphore(1); pool = new NodePool(2);
  run() {
    const { w, mutex } = this; const v: number = 7 + threadId(); let a = 0, b = 0;
    const box = { n: 2 }; const bump = () => (box.n = (box.n + 1) % 3);
    ${bodies.map((body, thread) => `if (threadId() === ${thread}) { ${body} }`).join("\n")}
    this.seen.set([a, b], 2 * threadId());
  }
  gather() { return this.seen.subarray(0, ${2 * bodies.length}).join(""); }
}`;

function problemAllowing(outcomes, ...rules) {
  const gather = outcomes ? `${JSON.stringify(outcomes)}.map((result) => ({ state, result }))` : "[{ state }]";
  const operations = `run: { apply: (state) => [{ state }] }, gather: { apply: (state) => ${gather} }`;
  return problemWith(`specification: { initial: () => 0, operations: { ${operations} } }, ${checking(...rules)}`);
}

const scenarioOf = (bodies) => `${bodies.map(() => "run").join("|")} ; gather`;

async function explored(bodies, source = program(bodies)) {
  const problem = problemAllowing(undefined, over(1, ["run"], "correct", "race-free"));
  const { finding, coverage, outcomes } = await explore(problem, source, scenarioOf(bodies), 1, {
    outcomes: true,
  });
  expect([finding, coverage.extent]).toEqual([undefined, "exhaustive"]);
  return outcomes.map(([own]) => JSON.parse(own[1]));
}

function stressed(bodies, outcomes, source = program(bodies)) {
  const workload = { kind: "rounds", size: 1, scenario: scenarioOf(bodies), rounds: 150, milliseconds: 5000 };
  const workloads = [true, false].map((pauses) => ({ ...workload, pauses }));
  return grade(source, problemAllowing(outcomes, { workloads }));
}

test.for([
  ["store buffering", ["store(w, 0, 1); a = load(w, 1);", "store(w, 1, 1); a = load(w, 0);"], 3, "0000"],
  ["message passing", ["w[0] = 1; store(w, 1, 1);", "a = load(w, 1); if (a) b = w[0];"], 2, "0010"],
  ["load buffering", ["a = load(w, 0); store(w, 1, 1);", "a = load(w, 1); store(w, 0, 1);"], 3, "1010"],
  [
    "independent reads",
    ["store(w, 0, 1);", "store(w, 1, 1);", "a = load(w, 0); b = load(w, 1);", "a = load(w, 1); b = load(w, 0);"],
    15,
    "00001010",
  ],
  [
    "a wait and its notification",
    ["a = Atomics.wait(w, 0, 0).length;", "store(w, 0, 1); a = Atomics.notify(w, 0);"],
    2,
    "2000",
  ],
  [
    "two sleepers, one with a time-out,",
    [
      "a = Atomics.wait(w, 0, 0).length;",
      "a = Atomics.wait(w, 0, 0, 0.2).length;",
      "store(w, 0, 1); a = Atomics.notify(w, 0, 1); b = Atomics.notify(w, 0);",
    ],
    4,
    "202010",
  ],
  [
    "a condition",
    [
      "mutex.lock(); while (!w[0]) { a = 1; this.condition.wait(mutex); } mutex.unlock();",
      "mutex.lock(); w[0] = 1; mutex.unlock(); this.condition.signal();",
    ],
    2,
    "0100",
  ],
  [
    "a semaphore",
    [
      "this.semaphore.acquire(); a = w[0]++; this.semaphore.release();",
      "this.semaphore.acquire(); a = w[0]++; this.semaphore.release();",
    ],
    2,
    "0000",
  ],
  [
    "load-linked against a word that changes back",
    [
      "loadLinked(w, 0); a = load(w, 1); b = +storeConditional(w, 0, 5);",
      "store(w, 0, 1); store(w, 0, 0); a = load(w, 0); store(w, 1, 1);",
    ],
    5,
    "1150",
  ],
])("%s has only the explorer's outcomes on real threads", async ([, bodies, count, forbidden]) => {
  const outcomes = await explored(bodies);
  expect(outcomes).toHaveLength(count);
  expect(outcomes).not.toContain(forbidden);
  const report = await stressed(bodies, outcomes);
  expect(report.finding).toBeUndefined();
  expect(report.checks[1].coverage.operations).toBeGreaterThan(0);
});

test("an outcome that is not allowed is noticed", async () => {
  expect((await stressed(["a = 1;", "b = 2;"], ["1020"])).finding.message).toContain('gather() returned "1002"');
});

test("generated race-free programs have only the explorer's outcomes on real threads", { timeout: 0 }, async () => {
  const body = statements({ plain: 0, blocking: 0, faults: 0 }).filter(
    (text) => !/(mutex\.(tryL|l)ock\(\)).*mutex\.lock/s.test(text),
  );
  const property = fc.asyncProperty(fc.array(body, { minLength: 2, maxLength: 3 }), async (bodies) => {
    expect((await stressed(bodies, await explored(bodies))).finding).toBeUndefined();
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Math.ceil((process.env.PROGRAMS ?? 60) / 10),
    endOnFailure: true,
  });
});

/** Each thread leaves a hash of what it saw. */
const byteProgram = (bodies) => `
import { sharedInts, threadId } from "sync";
export default class {
  ${VIEWS} hashes = sharedInts(3);
  run() {
    const seen: unknown[] = []; const v: number = 7 + threadId();
    ${bodies.map((body, thread) => `if (threadId() === ${thread}) { ${body} }`).join("\n")}
    this.hashes[threadId()] = [...seen.join()].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) | 0, 0);
  }
  gather() { return [...this.hashes, ...this.u64].join(); }
}`;

test.for(
  sampled(
    [
      [
        "one thread's accesses of every type",
        fc.array(byteStatements({ plain: 8 }), { minLength: 12 }).map((list) => [list.join(" ")]),
      ],
      ...[
        ["i64", "u64"],
        ["i32", "u32"],
      ].map((integers) => [
        `Atomics on ${integers.join(" and ")}`,
        fc.array(byteStatements({ integers }), { minLength: 2, maxLength: 3 }),
      ]),
    ],
    3,
  ),
)("%s have only the explorer's outcomes on real threads", { timeout: 0 }, async ([, programs]) => {
  const property = fc.asyncProperty(programs, async (bodies) => {
    const source = byteProgram(bodies);
    expect((await stressed(bodies, await explored(bodies, source), source)).finding).toBeUndefined();
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Math.ceil((process.env.PROGRAMS ?? 60) / 20),
    endOnFailure: true,
  });
});

test.for([
  [
    "writes to neighbouring bytes",
    [0, 1, 2].map((at) => `for (let i = 0; i < 4; i++) { this.u8[${at}]++; Atomics.add(this.i8, ${at + 1}, 1); }`),
    1,
  ],
  [
    "a 64-bit wait for a change in the high half",
    [
      "seen.push(Atomics.wait(this.i64, 1, 0n));",
      "Atomics.store(this.i64, 1, 1n << 32n); seen.push(Atomics.notify(this.i64, 1));",
    ],
    2,
  ],
])("%s: real threads have only the explorer's outcomes", async ([, bodies, count]) => {
  const source = byteProgram(bodies);
  const outcomes = await explored(bodies, source);
  expect(outcomes).toHaveLength(count);
  expect((await stressed(bodies, outcomes, source)).finding).toBeUndefined();
});
