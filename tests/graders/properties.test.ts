import { describe, expect, test } from "vitest";
import { anythingGoes, checking, edited, explore, grade, over, problems, problemWith } from "../grading";

const fileOf = (id, name) => problems[id].files[`${name}.ts`];
const texts = (finding, mark) => finding.trace.filter((entry) => entry.mark === mark).map(({ text }) => text);

describe("bounded overtaking", () => {
  const fair = (limit) => {
    const rule = { is: "fair", methods: ["lock"], by: ["lock"], limit };
    const scenarios = [
      "lock unlock lock unlock lock unlock | lock unlock lock unlock",
      "lock unlock | lock unlock | lock unlock",
    ];
    return problemWith(`specification: authoring.exclusiveLock, ${checking(over(3, scenarios, "correct", rule))}`);
  };
  const sleeping = fileOf("sleeping-lock", "solutions/tickets");
  const spinning = edited(sleeping, "Atomics.wait(this.#serving, 0, now);", "");
  const barging = fileOf("spin-lock", "solutions/test-and-set");

  test.for([
    ["sleeps", sleeping],
    ["spins", spinning],
  ])("a ticket lock that %s is never overtaken", async ([, source]) => {
    expect((await grade(source, fair(0))).verdict).toBe("passed");
  });

  test.for([0, 1])("test-and-set is overtaken more than %i times", async (limit) => {
    const { finding } = await grade(barging, fair(limit));
    expect(finding.kind).toBe("starvation");
    expect(texts(finding, "fault")).toHaveLength(limit + 1);
  });

  test("a call that is blocked at its very first step is waiting", async () => {
    expect((await grade('export { Mutex as default } from "sync";', fair(1))).finding.kind).toBe("starvation");
  });

  test("only calls that began later count", async () => {
    expect((await grade(barging, fair(2))).verdict).toBe("passed");
  });

  test("a call that has slept can be overtaken after a spurious wake-up", async () => {
    const source = `import { Condition, Mutex } from "sync";
      export default class { mutex = new Mutex(); condition = new Condition();
        sleep() { this.mutex.lock(); this.condition.wait(this.mutex); this.mutex.unlock(); }
        pass() { if (this.mutex.tryLock()) this.mutex.lock(); } }`;
    const checks = checking(over(1, ["sleep | pass"], { is: "fair", methods: ["sleep"], by: ["pass"], limit: 0 }));
    const { finding } = await grade(source, problemWith(`${anythingGoes("sleep()", "pass()")}, ${checks}`));
    expect(finding?.kind).toBe("starvation");
  });

  test("a counter hides no overtaking", async () => {
    const counting = edited(barging, "while (", "let laps = 0; while (++laps && ");
    expect((await grade(counting, fair(1))).finding.kind).toBe("starvation");
  });
});

describe("lock freedom", () => {
  const problem = problemWith(`${anythingGoes("go()")}, ${checking(over(1, ["go|go"], "correct", "lock-free"))}`);
  const claiming = (lap) => `import { sharedInts, threadId } from "sync";
    export default class { owner = sharedInts(2); go() { const me = threadId() + 1; let laps = 0;
      do { ${lap} Atomics.store(this.owner, 0, me); } while (Atomics.load(this.owner, 0) !== me); } }`;

  test.for([
    ["", ""],
    [", counting as they go", "if (++laps < 0) return;"],
  ])("threads that each finish alone, but can undo each other for ever%s, are not lock-free", async ([, lap]) => {
    const { finding } = await grade(claiming(lap), problem);
    expect(finding.message).toContain("thread 0's go() and thread 1's go() can keep running for ever");
    expect(texts(finding, "repeats")).toHaveLength(4);
  });

  test("a spin that the specification excuses hides no cycle that it does not", async () => {
    const checks = checking(over(3, ["lock unlock | lock | lock"], "lock-free"));
    const source = `import { sharedInts } from "sync";
      export default class { count = sharedInts(1);
        lock() { while (Atomics.add(this.count, 0, 1) > 0) Atomics.sub(this.count, 0, 1); }
        unlock() { Atomics.sub(this.count, 0, 1); } }`;
    const { finding } = await grade(source, problemWith(`specification: authoring.exclusiveLock, ${checks}`));
    expect(finding?.message).toMatch(/lock\(\) and .*lock\(\) can keep running for ever/);
  });
});

describe("a lock that a call takes only for some values of Math.random", () => {
  const findingUnder = async (rule, condition) => {
    const source = `import { Mutex } from "sync";
      export default class { mutex = new Mutex();
        go() { if (${condition}) this.hold(); }
        hold() { this.mutex.lock(); this.mutex.unlock(); } }`;
    const check = `{ id: "a", title: "A", points: 1, properties: [${rule}], scenarios: [{ size: 1, text: "go | hold" }] }`;
    return (await grade(source, problemWith(`${anythingGoes("go()", "hold()")}, checks: [${check}]`))).finding;
  };
  const RARELY = ["Math.random() < 0.001", "Math.random() > 0.999"];

  test.for(RARELY)("breaks a frugal rule that has a premise, if %s", async (condition) => {
    const rule = `{ is: "frugal", methods: ["go"], forbid: ["lock"], premise: "it is called", when: () => true }`;
    expect((await findingUnder(rule, condition))?.kind).toBe("rule-violation");
  });

  test.for(RARELY)("is not independent, if %s", async (condition) => {
    expect((await findingUnder(`{ is: "independent", methods: ["go"] }`, condition))?.kind).toBe("progress");
  });
});

test("a sleeper that a timed wait wakes is busy, and its lap is shown once", async () => {
  const { finding } = await explore(
    problems["sleeping-lock"],
    fileOf("sleeping-lock", "mutants/polls-with-a-time-out"),
    "lock | lock",
    2,
  );
  expect(texts(finding, "repeats")).toEqual([
    "exchange held[0]: 1 to 1",
    "wait while held[0] is 1: sleeps",
    "times out",
  ]);
});

describe("a specification with two phases", () => {
  const specification = `specification: { initial: (size) => ({ size, arrived: 0 }),
    describe: () => "others had not arrived",
    operations: { meet: { apply: ({ size, arrived }) =>
      [{ state: { size, arrived: arrived + 1 }, next: ["leave", arrived - (arrived % size) + size] }] } },
    phases: { leave: (state, goal) => (state.arrived >= goal ? [{ state }] : []) } }`;
  const workloads = [
    {
      kind: "rounds",
      size: 3,
      scenario: "meet meet|meet meet|meet meet",
      rounds: 20,
      pauses: true,
      milliseconds: 3000,
    },
  ];
  const problem = problemWith(
    `${specification}, ${checking(over(3, ["meet|meet", "meet meet|meet meet|meet meet"], "correct"), { workloads })}`,
  );
  const barrier = `import { Condition, Mutex, sharedInts } from "sync";
    export default class { s = sharedInts(2); m = new Mutex(); c = new Condition(); constructor(private n: number) {}
      meet() { const { s, m, c } = this; m.lock(); const round = s[1];
        if (++s[0] === this.n) { s[0] = 0; s[1]++; c.broadcast(); }
        while (s[1] === round) c.wait(m);
        m.unlock(); } }`;

  test("passes a barrier, on real threads too", async () => {
    expect((await grade(barrier, problem)).verdict).toBe("passed");
  });

  test("fails one that lets a thread through early, on real threads too", async () => {
    const { checks } = await grade(edited(barrier, "while (s[1] === round) c.wait(m);", ""), problem);
    expect(checks[1].finding.message).toBe(
      "meet() returned too early: it should have waited, since others had not arrived.",
    );
    expect(checks[2].finding.kind).toBe("wrong-result");
  });

  test("fails one that cannot be used twice", async () => {
    const once = edited(barrier, "s[1] === round", "s[0] !== 0");
    expect((await grade(once, problem)).finding.kind).toBe("deadlock");
  });
});

test("a specification may allow several results", async () => {
  const specification = `specification: { initial: () => [], operations: {
    put: { apply: (bag, value) => [{ state: [...bag, value] }] },
    take: { apply: (bag) => (bag.length ? bag : [undefined]).map((result) => ({ state: bag.filter((item) => item !== result), result })) } } }`;
  const problem = problemWith(`${specification}, ${checking(over(1, ["put put take take"], "correct"))}`);
  const bag = (take) =>
    `export default class { items: number[] = []; put(v: number) { this.items.push(v); } take() { return ${take}; } }`;
  for (const end of ["pop", "shift"]) expect((await grade(bag(`this.items.${end}()`), problem)).verdict).toBe("passed");
  const spoilt = bag("this.items.length > 1 ? 9 : this.items.pop()");
  expect((await grade(spoilt, problem)).finding.message).toContain("should have returned 7 or 8");
});

test.for([
  ["a bound method", "m = new Mutex(); lock = this.m.lock.bind(this.m); unlock = this.m.unlock.bind(this.m);"],
  [
    "a renamed class",
    'm = new sync["Mu" + "tex" as "Mutex"](); lock() { this.m.lock(); } unlock() { this.m.unlock(); }',
  ],
])("a primitive that is not allowed is found behind %s", async ([, members]) => {
  const source = `import * as sync from "sync"; const { Mutex } = sync; export default class { ${members} }`;
  const report = await grade(source, problems["spin-lock"]);
  expect(report).toMatchObject({
    score: 0,
    finding: { kind: "rule-violation", message: expect.stringContaining("uses Mutex") },
  });
});

test("a word that only names a primitive breaks no rule", async () => {
  const source = `class Mutex {}\nnew Mutex();\n${fileOf("spin-lock", "solutions/test-and-set")}`;
  expect((await grade(source, problems["spin-lock"])).score).toBe(100);
});

test("a notification wakes as many sleepers as it says, and the rest time out", async () => {
  const problem = problemWith(`${anythingGoes("sleep()", "wake()")}, ${checking(over(1, ["wake"], "race-free"))}`);
  const source = `import { sharedInts } from "sync";
    export default class { w = sharedInts(1);
      sleep() { return Atomics.wait(this.w, 0, 0, 1); }
      wake() { return Atomics.notify(this.w, 0, 1); } }`;
  const { outcomes } = await explore(problem, source, "sleep | sleep | wake", 1, { outcomes: true });
  expect(outcomes.map((threads) => threads.join(" ").replaceAll('"', "")).sort()).toEqual([
    "ok timed-out 1",
    "timed-out ok 1",
    "timed-out timed-out 0",
  ]);
});

test.for([
  [checking(over(1, ["go"], { is: "independent", methods: ["og"] })), "names og, which is not an operation"],
  [checking(over(1, ["og"], "correct")), "calls og, but can only call go"],
  [`allowed: ["Mutexes"], ${checking(over(1, ["go"], "correct"))}`, "allowed[0]"],
  [`driver(subject) { return subject; }, ${checking(over(1, ["go"], "correct"))}`, "A driver is an arrow function"],
])("a broken definition is refused with the cause", async ([parts, cause]) => {
  await expect(
    grade("export default class { go() {} }", problemWith(`${anythingGoes("go()")}, ${parts}`)),
  ).rejects.toThrow(cause);
});
