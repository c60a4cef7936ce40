// The searches that follow from a usage. Every kind of fault also has samples under `npm run conformance`.

import { describe, expect, test } from "vitest";
import { explorationText, reportText } from "../../graders/report/text";
import { describeProblem } from "../../graders/services/describe";
import { gradeSubmission } from "../../graders/services/grade";
import { sampled, slowTest } from "../exhaustive";
import {
  anythingGoes,
  checking,
  edited,
  expectToReplay,
  explore,
  grade,
  over,
  problems,
  problemWith,
  sandboxes,
  withoutUsage,
} from "../grading";

const solution = (id, name) => problems[id].files[`solutions/${name}.ts`];
const failedCheck = ({ checks }) => checks.find(({ finding }) => finding);
const counter = (increment, fields = "") => `import { sharedInts, threadId } from "sync";
  export default class { w = sharedInts(8); ${fields}
    increment() { const { w } = this; ${increment} }
    read() { let sum = 0; for (let i = 0; i < 8; i++) sum += Atomics.load(this.w, i); return sum; } }`;

describe("a counter that passes its listed scenarios", () => {
  test.for(
    sampled(
      [
        ["wraps", "Atomics.add(w, threadId(), 1); Atomics.and(w, threadId(), 1023);", /^increment\*102\d read/],
        [
          "gives up",
          "for (let i = 0; i < 40; i++) { const v = Atomics.load(w, 0); if (Atomics.compareExchange(w, 0, v, v + 1) === v) return; }",
          /increment\*4\d/,
        ],
        ["shares a slot", "Atomics.store(w, threadId() % 6, Atomics.load(w, threadId() % 6) + 1);", /(\| ){6}/],
      ],
      3,
    ),
  )("and %s is caught, shrunk and replayed", async ([, increment, scenario]) => {
    const source = counter(increment);
    expect((await grade(source, withoutUsage(problems.counter))).checks[2].status).toBe("passed");
    const { method, finding } = failedCheck(await grade(source, problems.counter));
    expect([method, finding.kind]).toEqual(["explorer", "wrong-result"]);
    expect(finding.scenario.text).toMatch(scenario);
    await expectToReplay(problems.counter, source, finding);
  });
});

slowTest("a run past 65,536 is folded, and opens in the debugger", async () => {
  const problem = problems["spsc-queue"];
  const source = problem.files["mutants/sixteen-bit-cursor.ts"];
  const { method, finding } = failedCheck(await grade(source, problem));
  expect(method).toBe("explorer");
  expect(finding.scenario.text.length + finding.schedule.length).toBeLessThan(2000);
  expect(finding.trace.map(({ text }) => text).join()).toMatch(/then \d\d,\d{3} more times/);
  await expectToReplay(problem, source, finding);
});

slowTest(
  "a short count is an ABA whose stale compare-and-swap is marked, and the result is the same each time",
  async () => {
    const problem = problems["lock-free-queue"];
    const source = edited(solution("lock-free-queue", "counted-pointers"), "+ 0x10000) |", "+ 0x10000) & 0x3f0000 |");
    const [first, second] = await Promise.all([grade(source, problem), grade(source, problem)]);
    expect(second.checks).toEqual(first.checks);
    const { finding } = first;
    expect(finding.notes.join()).toMatch(/This is an ABA.*changed \d+ times/);
    expect(finding.trace.find(({ mark }) => mark).text).toMatch(/^compareExchange/);
    await expectToReplay(problem, source, finding);
  },
);

test.for(
  sampled(
    [
      [
        "a lock for every 16th bucket",
        "hash-table",
        edited(
          solution("hash-table", "chains"),
          "this.locks[key % this.buckets]",
          "this.locks[(key % this.buckets) % 16]",
        ),
        "progress",
      ],
      [
        "a plain statistic on every 100th call",
        "counter",
        counter(
          "Atomics.add(w, 0, 1); if (++this.calls % 100 === 0) this.tally[0] = 1;",
          "calls = 0; tally = sharedInts(1);",
        ),
        "data-race",
      ],
      [
        "a pool as a lock",
        "two-lock-one-enqueuer",
        edited(
          solution("two-lock-one-enqueuer", "no-tail-lock"),
          "enqueue(value: number): void {",
          "key = new NodePool(1);\nenqueue(value: number): void { this.key.free(this.key.alloc());",
        ),
        "rule-violation",
      ],
    ],
    3,
  ),
)("%s breaks its rule alone", async ([, id, source, kind]) => {
  const report = await grade(source, problems[id]);
  expect([report.checks[2].status, report.finding?.kind]).toEqual(["passed", kind]);
  await expectToReplay(problems[id], source, report.finding);
});

test("a pass says what it covered", async () => {
  const text = reportText(await grade(solution("spin-lock", "test-and-set"), problems["spin-lock"]));
  expect(text).toContain("every interleaving of every mix of any number of calls on 2 threads");
  expect(text).toMatch(/\d+ long runs of [\d,]+ calls in all, [\d,]+ stalls and [\d,]+ random runs on up to 8 threads/);
  expect(text).toContain("the same mixes and runs as above");
});

slowTest("threads that spin on a guard, which they hold for most of each lap, are not taken to be stuck", async () => {
  const source = `import { sharedInts } from "sync";
    export default class { a: Int32Array; s = sharedInts(2); guard = sharedInts(1);
      constructor(readonly cap: number) { this.a = sharedInts(cap); }
      when(ok: () => boolean) { for (;;) { while (Atomics.exchange(this.guard, 0, 1)); if (ok() && ok()) return; ok(); ok(); Atomics.store(this.guard, 0, 0); } }
      enqueue(v: number) { this.when(() => this.s[1] < this.cap); this.a[(this.s[0] + this.s[1]++) % this.cap] = v; Atomics.store(this.guard, 0, 0); }
      dequeue() { this.when(() => this.s[1] > 0); const v = this.a[this.s[0]]; this.s[0] = (this.s[0] + 1) % this.cap; this.s[1]--; Atomics.store(this.guard, 0, 0); return v; } }`;
  expect((await grade(source, problems["mpmc-ring"])).finding).toBeUndefined();
});

describe("a usage", () => {
  const withUsage = (usage, rule = { is: "correct" }, more = {}) =>
    problemWith(`specification: { initial: () => 0, operations: {
        open: { apply: (state, key) => [{ state: state + 1 }] },
        close: { ends: "open", apply: (state) => [{ state: state - 1 }] },
        look: { apply: (state, index, amount) => [{ state }] } } },
      usage: ${usage}, ${checking({ properties: [rule], scenarios: [], derived: true, ...more })}`);
  const usage = `{ sizes: [2, 40], threads: 6, calls: {
    open: { args: [{ is: "key", least: -5, most: 900 }], when: ({ state, others }) => state + others.length < 3 },
    look: { by: [1, 4], args: [{ is: "index" }, { is: "amount", least: 2, most: 9 }] } } }`;
  const strict = `import { assert, sharedInts, threadId } from "sync";
    export default class { inside = sharedInts(1); holds = false;
      constructor(readonly size: number) { assert(size >= 2 && size <= 40 && threadId() < 6); }
      open(key: number) { assert(!this.holds && key >= -5 && key <= 900); this.holds = true; assert(Atomics.add(this.inside, 0, 1) < 3); }
      close() { assert(this.holds); this.holds = false; Atomics.sub(this.inside, 0, 1); }
      look(index: number, amount: number) { assert(!this.holds && [1, 4].includes(threadId()));
        assert(index >= 0 && index < this.size && amount >= 2 && amount <= 9); } }`;

  test("is never broken, and needs no listed scenario", async () => {
    const { verdict, checks, finding } = await grade(strict, withUsage(usage));
    expect([finding, verdict, checks[1].coverage.extent]).toEqual([undefined, "passed", "exhaustive"]);
  });

  test.for(["size <= 40", "threadId() < 6", "amount <= 9", "key >= -5"])(
    "is used up to its limit in %s",
    async (limit) => {
      const tighter = limit.replace("<= ", "< ").replace(">= ", "> ").replace("< 6", "< 5");
      expect((await grade(edited(strict, limit, tighter), withUsage(usage))).finding?.kind).toBe("exception");
    },
  );

  test("gives a hidden check searches of its own, which leave the visible results as they are", async () => {
    const rules = [{ is: "correct" }, { is: "frugal", methods: ["close"], forbid: ["read-modify-write"] }];
    const checks = rules.map((rule, hidden) => ({
      properties: [rule],
      scenarios: [],
      derived: true,
      hidden: hidden > 0,
    }));
    const definition = withUsage(usage).files["problem.ts"].replace(/checks: .*/, `${checking(...checks)} };`);
    const request = { problem: { id: "sample", files: { "problem.ts": definition } }, source: strict, effort: 0.1 };
    const [whole, visible] = [
      await gradeSubmission(sandboxes, request),
      await gradeSubmission(sandboxes, { ...request, visibleOnly: true }),
    ];
    expect(whole.checks.slice(0, 2)).toEqual(visible.checks);
    expect(whole.checks[2].finding.kind).toBe("rule-violation");
  });

  test.for([
    ["{}", "must give the sizes"],
    ["{ sizes: [3, 1] }", "least is more than the most"],
    ["{ sizes: [1, 2], calls: { jump: {} } }", "jump, which is not an operation"],
    ["{ sizes: [1, 2], calls: { look: { args: [] } } }", "look takes 2 arguments"],
    ["{ sizes: [1, 2], threads: 2, calls: { look: { by: [2] } } }", "beyond its 2"],
    ["{ sizes: [1, 2], mixSizes: [3] }", "out of range"],
    ["{ size: [1, 2] }", "size"],
    ["undefined", "there is no usage"],
  ])("such as %s is refused with its cause", async ([text, cause]) => {
    await expect(describeProblem(sandboxes, withUsage(text))).rejects.toThrow(cause);
  });

  test("whose predicate throws is the author's fault", async () => {
    const problem = withUsage("{ sizes: [1, 2], calls: { open: { when: ({ state }) => state.no.such } } }");
    expect(await gradeSubmission(sandboxes, { problem, source: strict })).toMatchObject({
      verdict: "error",
      fault: /problem.ts:\d/,
    });
  });
});

describe("a finding names its cause", () => {
  const findingOf = async (id, path) => (await grade(problems[id].files[path], problems[id])).finding;

  test("an item that is the code's mark of an empty slot", async () => {
    expect((await findingOf("spsc-queue", "mutants/zero-means-empty.ts")).notes.join()).toContain(
      "its own mark of an empty place",
    );
  });

  test("an ABA, and only where there is one", async () => {
    expect((await findingOf("treiber-stack", "starter.ts")).notes.join()).toContain("This is an ABA");
    expect(String((await findingOf("spin-locked-queue", "starter.ts")).notes)).not.toContain("ABA");
  });

  test("a pool that has run out", async () => {
    const source = solution("two-lock-queue", "two-mutexes");
    const { finding } = await explore(problems["two-lock-queue"], source, "enqueue enqueue dequeue dequeue", 2);
    expect(finding.notes.join()).toContain("The pool was exhausted");
  });

  test("a private count of sleepers, but not a private statistic", async () => {
    const latch = (wake) => `import { Condition, Mutex, sharedInts } from "sync";
      export default class { m = new Mutex(); c = new Condition(); isOpen = sharedInts(1); waits = 0;
        wait() { this.m.lock(); this.waits++; while (!this.isOpen[0]) this.c.wait(this.m); this.m.unlock(); }
        open() { this.m.lock(); this.isOpen[0] = 1; ${wake} this.m.unlock(); } }`;
    const notesOf = async (wake) => String((await grade(latch(wake), problems.latch)).finding.notes);
    expect(await notesOf("if (this.waits > 0) this.c.broadcast();")).toContain("changed waits");
    expect(await notesOf("this.c.signal();")).not.toContain("own copy");
  });

  test("with no size, where the constructor takes none", async () => {
    expect((await findingOf("mailbox", "starter.ts")).context).toMatch(/^Found with [^,]*\.$/);
  });
});

describe("exploring a scenario", () => {
  test("checks a rule wherever its predicate holds", async () => {
    const kindIn = async (scenario) =>
      (await explore(problems["hash-table"], problems["hash-table"].files["starter.ts"], scenario, 4)).finding?.kind;
    expect([await kindIn("insert(1) | insert(2)"), await kindIn("insert(1) | insert(5)")]).toEqual([
      "progress",
      undefined,
    ]);
  });

  test("says which rule it left out", async () => {
    const rule = { is: "apart", methods: ["increment"], premise: "the moon is full" };
    const problem = problemWith(`${anythingGoes("increment()")}, ${checking(over(1, ["increment"], "correct", rule))}`);
    const exploration = await explore(problem, counter("Atomics.add(w, 0, 1);"), "increment | increment", 1);
    expect(explorationText(exploration)).toContain("A rule was not checked. It applies only when the moon is full.");
  });

  test("reductions let a search finish in a small part of the states", async () => {
    const scenario = Array(3).fill("(enqueue dequeue)*2").join("|");
    const source = solution("two-lock-queue", "two-mutexes");
    const { finding, coverage } = await explore(problems["two-lock-queue"], source, scenario, 7, { states: 30_000 });
    expect([finding, coverage.extent]).toEqual([undefined, "exhaustive"]);
  });

  test.for(
    sampled(
      [
        ["(enqueue dequeue)*2 | (enqueue dequeue)*2 | enqueue dequeue", 8, 200, /as many states/],
        ["enqueue*20000 | dequeue*20000", 4000, 5_000_000, /memory|time|budget/],
      ],
      2,
    ),
  )("%s stops with what it covered and why", async ([scenario, size, states, reason]) => {
    const source = solution("bounded-queue", "semaphores");
    const { finding, coverage } = await explore(problems["bounded-queue"], source, scenario, size, { states });
    expect([finding, coverage.extent]).toEqual([undefined, "bounded"]);
    expect(coverage.states).toBeGreaterThan(0);
    expect(coverage.stopped).toMatch(reason);
  });
});

describe("Math.random", () => {
  const lock = (body) => `import { sharedInts } from "sync";
    export default class { w = sharedInts(1); lock() { ${body} } unlock() { Atomics.store(this.w, 0, 0); } }`;

  slowTest("makes a pass bounded, and a loop that only chance keeps going is not endless", async () => {
    const source = lock("while (Math.random() < 0.2 || Math.random() > 0.4); while (Atomics.exchange(this.w, 0, 1));");
    const { verdict, checks } = await grade(source, problems["spin-lock"]);
    expect([verdict, checks[2].coverage.extent]).toEqual(["passed", "bounded"]);
  });

  test("hides no hang", async () => {
    const source = lock("while (Math.random() < 2);");
    expect((await grade(source, problems["spin-lock"])).finding.kind).toBe("livelock");
  });
});
