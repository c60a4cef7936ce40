// Atomics.wait and Atomics.notify. Sleepers wake in the order in which they went to sleep, and never spuriously.

import { BIG_INT64, elementAt, resultOf, type Value } from "./arrays/elements";
import { atomicAccess } from "./arrays/typed-atomics";
import { placeOf } from "./race";
import { BLOCKED, MAX_THREADS, type Memory, rankOf, type Step, type StepKind, sleepOf, stepKind } from "./step";

export const WAIT_RESULTS = ["ok", "not-equal", "timed-out"] as const;
const [OK, NOT_EQUAL, TIMED_OUT] = [0, 1, 2];
/** The result of a wait that has joined the queue of sleepers. The thread's next step is `WAKE`. */
export const ASLEEP = 3;

/** Lists the threads that sleep on the address, from the front of the queue to its back. */
function sleepers(memory: Memory, address: number): number[] {
  const queue: number[] = [];
  for (let thread = 0; thread < MAX_THREADS; thread++) {
    if (memory.get(sleepOf(thread)) === address) queue[memory.get(rankOf(thread))] = thread;
  }
  return queue;
}

/** Wakes the chosen sleepers, closes the gaps in the queue, and returns how many woke. */
function wake(memory: Memory, address: number, chosen: (thread: number, rank: number) => boolean): number {
  const queue = sleepers(memory, address);
  let left = 0;
  queue.forEach((thread, rank) => {
    const wakes = chosen(thread, rank);
    memory.set(rankOf(thread), wakes ? 0 : left++);
    if (wakes) memory.set(sleepOf(thread), 0);
  });
  return queue.length - left;
}

/** Makes the kind of step that waits on one type of element. `b` is the time-out in microseconds, or -1 for none. */
function waiting(
  name: string,
  access: StepKind["access"],
  expectedBy: (step: Step) => Value,
  heldAt: (memory: Memory, address: number) => Value,
): StepKind {
  return stepKind({
    name,
    spelling: "Atomics.wait",
    cost: "wait",
    access,
    wouldSleep: (memory, step) => heldAt(memory, step.address) === expectedBy(step) && step.b < 0,
    model(memory, thread, step) {
      const { address, b } = step;
      if (heldAt(memory, address) !== expectedBy(step)) return NOT_EQUAL;
      if (b === 0) return TIMED_OUT;
      memory.set(rankOf(thread), sleepers(memory, address).length);
      memory.set(sleepOf(thread), address);
      return ASLEEP;
    },
    real: (_, __, step, thread) =>
      WAIT_RESULTS.indexOf(
        thread.sleep(step.address, expectedBy(step), step.b < 0 ? Number.POSITIVE_INFINITY : step.b / 1000),
      ),
    describe: (step, result, names) =>
      `wait while ${placeOf(step, names)} is ${resultOf(expectedBy(step))}: ${result === ASLEEP ? "sleeps" : WAIT_RESULTS[Number(result)]}`,
  });
}

/** `a` is the expected value. */
export const WAIT = waiting(
  "wait",
  { plain: false, writes: () => false },
  ({ a }) => a,
  (memory, address) => memory.get(address),
);

/** `wide` is the expected value. Sleepers queue by the address of the first byte, whatever the width of their wait. */
export const WAIT_64 = waiting(
  "wait BigInt64Array",
  // A wait's result is not the value that it found.
  { ...atomicAccess(BIG_INT64, 0), inferMemory: () => {} },
  ({ wide = "" }) => BigInt(wide),
  (memory, address) => elementAt(BIG_INT64, 4 * address, (word) => memory.get(word)),
);

/**
 * The step that ends a sleep. `a` says whether there is a time-out. The explorer has no clock, so a time-out may fire
 * at any moment.
 */
export const WAKE = stepKind({
  name: "wake",
  spelling: "Atomics.wait",
  model(memory, thread, { address, a }) {
    if (memory.get(sleepOf(thread)) === 0) return OK;
    if (!a) return BLOCKED;
    wake(memory, address, (sleeper) => sleeper === thread);
    return TIMED_OUT;
  },
  describe: (_, result) => (result === OK ? "wakes up" : "times out"),
  explainResult: (result) =>
    result === TIMED_OUT
      ? "times out. Another thread can be delayed for any length of time, so even a long time-out can run out"
      : undefined,
  waiting: ({ address }, names) => `sleeps on ${names.address(address)}`,
});

/** `a` is the most sleepers to wake. */
export const NOTIFY = stepKind({
  name: "notify",
  spelling: "Atomics.notify",
  model: (memory, _, { address, a }) => wake(memory, address, (_thread, rank) => rank < a),
  real: (words, index, { a }) => Atomics.notify(words, index, a),
  describe: ({ address }, woken, names) => `notify ${names.address(address)}: wakes ${woken || "nobody"}`,
});
