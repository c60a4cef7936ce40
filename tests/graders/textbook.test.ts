import { describe, expect, test } from "vitest";
import { anythingGoes, checking, edited, explore, grade, over, problems, problemWith } from "../grading";

const lock = (enter, leave) => `import { sharedInts, threadId } from "sync";
const { load, store } = Atomics;
export default class {
  wants = sharedInts(2); turn = sharedInts(1); me = threadId(); other = 1 - this.me;
  lock() { const { wants, turn, me, other } = this; ${enter} }
  unlock() { const { wants, turn, me, other } = this; ${leave} }
}`;
const [ANNOUNCE, DEFER, WITHDRAW] = ["store(wants, me, 1);", "store(turn, 0, other);", "store(wants, me, 0);"];
const AWAIT_TURN = "while (load(turn, 0) !== me);";
const peterson = lock(`${ANNOUNCE} ${DEFER} while (load(wants, other) && load(turn, 0) === other);`, WITHDRAW);
const dekker = lock(
  `${ANNOUNCE} while (load(wants, other)) if (load(turn, 0) !== me) { ${WITHDRAW} ${AWAIT_TURN} ${ANNOUNCE} }`,
  `${DEFER} ${WITHDRAW}`,
);

test.for([
  ["Peterson's lock", peterson, undefined],
  [
    "Peterson's with its two stores swapped",
    edited(peterson, `${ANNOUNCE} ${DEFER}`, `${DEFER} ${ANNOUNCE}`),
    "wrong-result",
  ],
  ["Peterson's with no turn", edited(peterson, " && load(turn, 0) === other", ""), "livelock"],
  ["Peterson's without giving the turn away", edited(peterson, DEFER, ""), "wrong-result"],
  ["Dekker's lock", dekker, undefined],
  ["Dekker's without announcing again", edited(dekker, `${AWAIT_TURN} ${ANNOUNCE}`, AWAIT_TURN), "wrong-result"],
  [
    "Dekker's waiting before it withdraws",
    edited(dekker, `${WITHDRAW} ${AWAIT_TURN}`, `${AWAIT_TURN} ${WITHDRAW}`),
    "livelock",
  ],
  ["Dekker's never passing the turn", edited(dekker, DEFER, ""), "livelock"],
])("%s", async ([, source, kind]) => {
  const twice = "lock unlock lock unlock";
  const { finding, coverage } = await explore(problems["spin-lock"], source, `${twice} | ${twice}`, 2);
  expect(finding?.kind).toBe(kind);
  if (!kind) expect(coverage.extent).toBe("exhaustive");
});

describe("five dining philosophers", () => {
  const problem = problemWith(`${anythingGoes("eat()")}, ${checking(over(5, ["eat|eat|eat|eat|eat"], "correct"))}`);
  const dining = (order) => `import { Mutex, threadId } from "sync";
    export default class { forks = Array.from({ length: 5 }, () => new Mutex());
      eat() { const mine = [threadId(), (threadId() + 1) % 5]${order}.map((fork) => this.forks[fork]);
        for (const fork of mine) fork.lock();
        for (const fork of mine) fork.unlock(); } }`;

  test("deadlock, and the finding says who holds what", async () => {
    const { finding } = await grade(dining(""), problem);
    expect(finding.kind).toBe("deadlock");
    expect(finding.message).toContain("thread 4's eat() waits for forks[0], which thread 0 holds");
  });

  test("pass with ordered locks", async () => {
    expect((await grade(dining(".sort()"), problem)).verdict).toBe("passed");
  });
});
