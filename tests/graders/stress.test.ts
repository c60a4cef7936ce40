import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isLinearizable } from "../../graders/linearizability/history";
import { IMPOSSIBLE, Monitor } from "../../graders/linearizability/monitor";
import { judgeFlow } from "../../graders/stress/judge-flow";
import { judgeRounds } from "../../graders/stress/judge-rounds";
import { itemAt } from "../../graders/stress/plan";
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
      for (const evidence of [cut, flowing].filter(Boolean)) expect(monitorAccepts(evidence.calls)).toBe(false);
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
