import { expect, test } from "vitest";
import { stepsIn } from "../../graders/questions/view";
import { puzzleFrom, puzzleOf, solves } from "../../graders/services/puzzle";
import { replaySchedule } from "../../graders/services/replay";
import { slowTest } from "../exhaustive";
import { edited, problems, ring, sandboxes } from "../grading";

const replay = (id, file, scenario, schedule, size = 4) =>
  replaySchedule(sandboxes, problems[id], problems[id].files[file] ?? file, { scenario, size, schedule });
const lastOf = async (...request) => (await replay(...request)).frames.at(-1);

test.for([
  ["lock-free-queue", "solutions/counted-pointers.ts", "enqueue", ["ends[0] 0", "7", "ends[1] 8"]],
  ["lock-free-queue", "solutions/checks-the-tail-late.ts", "enqueue", ["#head.#words[0] 0", "7", "#tail.#words[0] 8"]],
  ["spin-locked-queue", "starter.ts", "enqueue", ["ends[0] 7", "ends[1] 8"]],
  ["treiber-stack", "solutions/counted-top.ts", "push", ["top[0] 8", "7"]],
])("the list of %s, %s is drawn from its own layout", async ([id, file, put, nodes]) => {
  const [{ chains }] = (await lastOf(id, file, `${put}(7) ${put}(8)`, "0*60")).drawings;
  expect(chains.map((chain) => chain.map(({ roots, value }) => [...roots, value].join(" ")))).toEqual([nodes]);
});

test("a ring is found whatever its names, and another layout falls back to cells", async () => {
  const request = ["enqueue(7) enqueue(8) | dequeue", "0*20 1*20", 2];
  expect(
    (await lastOf("spsc-queue", ring.replaceAll("slots", "next").replaceAll("ends", "z"), ...request)).drawings,
  ).toEqual([
    {
      kind: "ring",
      name: "next",
      slots: [7, 8, 0],
      indices: [
        { name: "z[0]", role: "read", slot: 1 },
        { name: "z[1]", role: "write", slot: 2 },
      ],
    },
  ]);
  const { drawings, memory } = await lastOf("spsc-queue", "solutions/flag-per-slot.ts", ...request);
  expect([drawings, memory.flatMap(({ cells }) => cells.map(([, value]) => value))]).toEqual([
    [],
    expect.arrayContaining([8]),
  ]);
});

test("a deadlock has its holders and waiters, and moves that cannot be taken are counted", async () => {
  const { dropped, frames } = await replay(
    "transfer",
    "starter.ts",
    "transfer(0, 1, 1) | transfer(1, 0, 2)",
    "0 1 0 1 5",
    3,
  );
  expect([dropped, frames.at(-1).failure.kind]).toEqual([3, "deadlock"]);
  expect(frames.at(-1).memory.filter(({ waiters }) => waiters.length > 0)).toMatchObject([
    { name: "locks[0]", holder: 0, waiters: [1] },
    { name: "locks[1]", holder: 1, waiters: [0] },
  ]);
});

test("console output belongs to its step", async () => {
  const source = edited(
    problems.counter.files["mutants/tries-once.ts"],
    "Atomics.compareExchange",
    'console.log("saw", seen); Atomics.compareExchange',
  );
  const { frames } = await replay("counter", source, "increment increment", "0*4");
  expect(frames.map(({ entries }) => entries.find(({ role }) => role === "output")?.text)).toEqual([
    undefined,
    "saw 0",
    undefined,
    "saw 1",
    undefined,
  ]);
});

test.for([
  ["counter", "mutants/loads-then-stores.ts", "wrong-result", 5],
  ["counter", "starter.ts", "wrong-result", 5],
  ["hand-over-hand-list", "mutants/keeps-the-head.ts", "progress", 195],
  ["mailbox", "mutants/polls.ts", "busy-wait", 1],
  ["spin-lock", "mutants/plain-unlock.ts", "data-race", 4],
  ["ticket-lock", "mutants/test-and-set.ts", "starvation", 19],
  ["transfer", "mutants/retries-holding-the-first.ts", "livelock", 2],
  ["treiber-stack", "mutants/never-frees.ts", "leak", 9],
  ["two-lock-queue", "mutants/one-lock.ts", "progress", 1],
])("%s, %s makes a puzzle that its par solves, and a step less does not", async ([id, mutant, goal, steps]) => {
  const folder = puzzleFrom("sample", problems[id], mutant);
  const puzzle = await puzzleOf(sandboxes, folder);
  expect([puzzle.goal, stepsIn(puzzle.par), puzzle.listing.includes("expect:")]).toEqual([goal, steps, false]);
  const short = puzzle.par.replace(/\*(\d+)$|\s*\S+$/, (_, count) => (count ? `*${count - 1}` : ""));
  const tries = [puzzle.par, short, `7 ${puzzle.par}`].map((schedule) => solves(sandboxes, folder, puzzle, schedule));
  expect(await Promise.all(tries)).toEqual([true, false, false]);
});

slowTest("a correct program makes no puzzle", async () => {
  await expect(
    puzzleOf(sandboxes, puzzleFrom("sample", problems["spsc-queue"], "solutions/spare-slot.ts")),
  ).rejects.toThrow("nothing to find");
});
