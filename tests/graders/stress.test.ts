import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { isLinearizable } from "../../graders/linearizability/history";
import { IMPOSSIBLE, Monitor } from "../../graders/linearizability/monitor";
import { describeCoverage } from "../../graders/report/wording";
import { Deadline } from "../../graders/stress/deadline";
import { judgeFlow } from "../../graders/stress/judge-flow";
import { judgeRounds } from "../../graders/stress/judge-rounds";
import { itemAt } from "../../graders/stress/plan";
import { smallerRounds } from "../../graders/stress/shrink-round";
import { slowTest } from "../exhaustive";
import { checking, edited, grade, problems, problemWith, ring } from "../grading";

const stressing = (workload, specification = "boundedQueue", more = "") =>
  problemWith(
    `${more} specification: authoring.${specification}, ${checking({ workloads: [{ pauses: true, milliseconds: 5000, ...workload }] })}`,
  );
const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 1, consumers: 1, size: 3, items: 50 };
const rounds = { kind: "rounds", size: 8, scenario: `${"enqueue ".repeat(6)}; | ${"dequeue ".repeat(6)}`, rounds: 5 };
const texts = ({ trace }) => trace.map(({ text }) => text);

test("a round that fails is cut down to the calls that matter", async () => {
  const { finding } = await grade(
    edited(ring, "return value;", "return value === 14 ? 15 : value;"),
    stressing(rounds),
  );
  expect(finding.message).toBe("dequeue() returned 15, and no order of these calls explains that.");
  expect(texts(finding)).toEqual(["enqueue(14)", "returns", "enqueue(15)", "returns", "dequeue()", "returns 15"]);
});

test("a call that spoilt private state stays in the round, though the history fails without it", async () => {
  const source = `import { Mutex } from "sync";
    export default class { mutex = new Mutex(); depth = 0; held = false;
      lock() { if (!this.held) this.mutex.lock(); this.held = true; this.depth++; }
      unlock() {
        this.depth--;
        if (!this.held) return false;
        if (this.depth <= 0) { this.depth = 0; this.held = false; this.mutex.unlock(); }
        return true;
      } }`;
  const { files } = problems["recursive-lock"];
  const workload = {
    ...rounds,
    scenario: "lock unlock ; | unlock lock lock unlock unlock",
    pauses: true,
    milliseconds: 5000,
  };
  const definition = files["problem.ts"].replace(
    /checks: standardChecks.*(?=audit:)/s,
    `${checking({ workloads: [workload] })},`,
  );
  const { finding } = await grade(source, { id: "sample", files: { "problem.ts": definition } });
  expect(texts(finding).filter((text) => text !== "returns")).toEqual([
    ...["unlock()", "returns false", "lock()", "lock()"],
    ...["unlock()", "returns true", "unlock()", "returns false"],
  ]);
});

test("a call that returns too early says why it had to wait", async () => {
  const { finding } = await grade(
    "export default class { enqueue(value: number) {} dequeue() {} }",
    stressing({ ...rounds, size: 1, scenario: "enqueue(7) enqueue(8)" }),
  );
  expect(finding.message).toBe("enqueue(8) returned too early: it should have waited, since the queue was full.");
  expect(finding.trace.at(-1)).toMatchObject({ text: "returns", mark: "fault" });
});

slowTest.for([
  ["a flow", { ...flow, size: 8 }],
  ["a round", { ...rounds, scenario: `${"enqueue dequeue ".repeat(9)}enqueue enqueue dequeue dequeue` }],
])("a pool that ran out before %s failed is named", async ([, workload]) => {
  const leaking = problems["two-lock-queue"].files["solutions/two-mutexes.ts"].replace(/this\.pool\.free\(\w+\);/, "");
  const { finding } = await grade(leaking, stressing(workload, "unboundedQueue", 'sizeName: "nodes",'));
  expect(finding.notes[0]).toMatch(/^Before this, pool was exhausted: pool\.alloc\(\) on line \d+ returned 0/);
});

test("a workload that runs out of time says so", async () => {
  const coverageWith = async (more) => (await grade(ring, stressing({ ...flow, ...more }))).checks[1].coverage;
  expect(describeCoverage(await coverageWith({ items: 100_000, milliseconds: 1 }))).toContain("(1 cut short by");
  expect((await coverageWith({})).cutShort).toBeUndefined();
});

test.for([
  ["nothing", 0, 100],
  ["half", 0.5, 200],
  ["nearly all", 0.99, 400],
])("where other processes take %s of the cores, a workload gets that back from its reserve", ([, share, end]) => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const deadline = new Deadline(100, 300, () => ({ total: 2 * now, others: 2 * now * share }));
  while (!deadline.hasPassed()) now++;
  expect([now, deadline.unused]).toEqual([end, 400 - end]);
});

test("a flow that repeats an item shows its enqueue and both dequeues", async () => {
  const repeating = edited(ring, "return value;", `return value === ${itemAt(30)} ? ${itemAt(29)} : value;`);
  const { finding } = await grade(repeating, stressing(flow));
  expect(finding.message).toBe(`dequeue() returned ${itemAt(29)}, for the second time.`);
  expect(finding.trace).toHaveLength(6);
});

test.for([
  ["spin", "livelock", "for (;;) Atomics.load(this.ends, 0);", flow],
  ["sleep", "deadlock", "Atomics.wait(this.slots, head, value);", { ...flow, items: 3 }],
  ["sleep in a round", "deadlock", "Atomics.wait(this.slots, head, value);", rounds],
])("threads that %s for ever are shown to be stuck", async ([, kind, code, workload]) => {
  const { finding } = await grade(
    edited(ring, "return value;", `if (head === 1) ${code} return value;`),
    stressing(workload),
  );
  expect(finding.kind).toBe(kind);
  expect(finding.trace).toContainEqual(expect.objectContaining({ text: "dequeue()", mark: "blocked" }));
});

test("a driver's assertion judges laps", async () => {
  const laps = { kind: "laps", size: 4, scenario: Array(4).fill("lock unlock").join("|"), laps: 100_000 };
  const problem = stressing(laps, "exclusiveLock", "driver: authoring.criticalSection,");
  const { finding } = await grade(problems["spin-lock"].files["mutants/tests-then-sets.ts"], problem);
  expect(finding).toMatchObject({ kind: "wrong-result", message: expect.stringContaining("in its critical section") });
});

test.for([
  [20, "passed"],
  [30_000, "failed"],
])("with a promise of %i overlaps, a call that overlaps 60 has %s", async ([maxOverlap, verdict]) => {
  // The first enqueue outlasts all the others, and its item comes out wrong.
  const slow = edited(
    problems["two-lock-queue"].files["solutions/two-mutexes.ts"],
    "const node = this.pool.alloc();",
    "if (value === 0) { while (Atomics.load(this.values, 0) < 60); value = 1; }\nconst node = this.pool.alloc(); Atomics.add(this.values, 0, 1);",
  );
  const problem = stressing(
    { ...flow, producers: 2, size: 100, items: 70, maxOverlap },
    "unboundedQueue",
    'sizeName: "nodes",',
  );
  expect((await grade(slow, problem)).verdict).toBe(verdict);
});

describe("on generated histories of a queue", () => {
  const queue = {
    initial: "[]",
    describe: () => "",
    readsCaller: () => false,
    apply(state, { method, args }) {
      const items = JSON.parse(state);
      return [
        method === "enqueue"
          ? { state: JSON.stringify([...items, ...args]) }
          : { state: JSON.stringify(items.slice(1)), result: String(items[0]) },
      ];
    },
  };

  /** Threads 0 and 1 enqueue. Each call takes three turns of its thread, and a dequeue may take the wrong item. */
  const histories = fc
    .array(fc.tuple(fc.nat(3), fc.nat(9)), { minLength: 10, maxLength: 40, size: "max" })
    .map((turns) => {
      const [calls, running, items] = [[], [], []];
      turns.forEach(([thread, luck], index) => {
        const call = running[thread];
        if (!call) {
          const tag = calls.filter((other) => other.thread < 2).length;
          const made = thread < 2 ? { method: "enqueue", args: [itemAt(tag)] } : { method: "dequeue", args: [] };
          running[thread] = { thread, call: made, tag, start: index + 1, end: Number.POSITIVE_INFINITY };
          calls.push(running[thread]);
        } else if (!call.outcome) {
          const wrong = [() => items.pop(), () => items[0], () => undefined][luck];
          call.outcome = String(thread < 2 ? void items.push(call.call.args[0]) : wrong ? wrong() : items.shift());
        } else {
          Object.assign(call, { end: index + 1, result: call.outcome });
          running[thread] = undefined;
        }
      });
      return calls;
    });

  function monitorAccepts(calls) {
    const monitor = new Monitor(queue, 4);
    const events = calls.flatMap(({ thread, call, start, end, result }) => [
      [start, monitor.callEvent(thread, call)],
      ...(result ? [[end, monitor.returnEvent(thread, result)]] : []),
    ]);
    return (
      events
        .sort(([a], [b]) => a - b)
        .reduce((state, [, event]) => (state === IMPOSSIBLE ? state : monitor.after(state, event)), 0) !== IMPOSSIBLE
    );
  }

  test("the three checkers agree, and what they show is a real part of the history that fails", () => {
    const verdicts = new Set();
    const plan = { workload: { kind: "flow", producers: 2, items: 40 }, holdBack: true };
    const property = fc.property(histories, (calls) => {
      const verdict = monitorAccepts(calls);
      const [cut, flowing] = [
        judgeRounds(
          queue,
          calls.map((call) => ({ ...call, tag: 0 })),
        ),
        judgeFlow(plan, calls),
      ];
      verdicts.add(`${verdict} ${flowing !== undefined}`);
      expect([isLinearizable(queue, calls, 1e6), cut === undefined]).toEqual([verdict, verdict]);
      if (verdict) expect(flowing).toBeUndefined();
      const smaller = cut ? smallerRounds(queue, cut.calls, cut.culprit).slice(0, 1) : [];
      for (const part of [cut?.calls, flowing?.calls, ...smaller].filter(Boolean))
        expect(monitorAccepts(part)).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
    expect([...verdicts]).toEqual(expect.arrayContaining(["true false", "false true"]));
  });
});

test("real threads wake spuriously too", async () => {
  const waitingOnce = problems["bounded-queue"].files["mutants/if-for-while.ts"];
  const { finding } = await grade(waitingOnce, stressing({ ...flow, size: 1, items: 5000 }));
  expect(finding.kind).toBe("wrong-result");
});
