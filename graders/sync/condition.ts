// A condition variable is one word. In the model, the word has a bit for each sleeping thread. On real threads it
// counts the signals, and a waiter sleeps until the count changes.

import { allocatePrimitive, current, type Machine, regionsByOwner } from "./machine";
import { LOCK, UNLOCK } from "./mutex";
import { BLOCKED, MAX_THREADS, type Memory, MISUSED, type Step, type StepKind, stepKind } from "./step";

const onMutex = (step: Step): Step => ({ ...step, address: step.a });
const isAsleep = (memory: Memory, thread: number, { address }: Step): boolean =>
  (memory.get(address) & (1 << thread)) !== 0;

/** The first step of `wait`, which releases the mutex and joins the sleepers. `a` is the address of the mutex. */
export const SLEEP = stepKind({
  name: "sleep",
  spelling: "wait()",
  cost: "wait",
  model(memory, thread, step) {
    if (UNLOCK.model(memory, thread, onMutex(step), 0) === MISUSED) return MISUSED;
    memory.set(step.address, memory.get(step.address) | (1 << thread));
    return 0;
  },
  real(words, index, { address, a }, thread) {
    const signals = Atomics.load(words, index);
    if (thread.take(UNLOCK, a) === MISUSED) return MISUSED;
    if (!thread.wakesSpuriously()) thread.sleep(address, signals, Number.POSITIVE_INFINITY);
    return 0;
  },
  describe: ({ address, a }, _, names) => `wait on ${names.address(address)}, releasing ${names.address(a)}`,
  misuse: ({ address, a }, names) => `waits on ${names.address(address)} without holding ${names.address(a)}`,
});

/**
 * The second step of `wait`. Waking and taking the mutex back are one step, because no other thread can tell when the
 * waking happened. The result is 1 for a spurious wake-up.
 */
export const RESUME = stepKind({
  name: "resume",
  spelling: "wait()",
  model(memory, thread, step) {
    const spurious = isAsleep(memory, thread, step);
    if (LOCK.model(memory, thread, onMutex(step), 0) === BLOCKED) return BLOCKED;
    memory.set(step.address, memory.get(step.address) & ~(1 << thread));
    return Number(spurious);
  },
  spurious: isAsleep,
  real: (_, __, { a }, thread) => thread.take(LOCK, a),
  describe: ({ a }, spurious, names) => `wakes${spurious ? " with no signal" : ""}, locks ${names.address(a)}`,
  explainResult: (spurious) =>
    spurious
      ? "returns though no signal woke it. That is a spurious wake-up, which any wait on a Condition may have"
      : undefined,
  waiting: (step, names, memory, thread) =>
    isAsleep(memory, thread, step)
      ? `sleeps on ${names.address(step.address)}`
      : (LOCK.waiting?.(onMutex(step), names, memory, thread) as string),
});

function waking(count: number): StepKind["real"] {
  return (words, index) => {
    Atomics.add(words, index, 1);
    Atomics.notify(words, index, count);
    return 0;
  };
}

/** The threads that sleep on the condition, in the order in which a signal's choices wake them. */
export function sleepersOn(memory: Memory, address: number): number[] {
  return [...Array(MAX_THREADS).keys()].filter((thread) => memory.get(address) & (1 << thread));
}

/** `choice` says which of the sleepers wakes. The result is that thread's number plus one, or 0 if none slept. */
export const SIGNAL = stepKind({
  name: "signal",
  branches: true,
  model(memory, _, { address }, choice) {
    const sleepers = memory.get(address);
    let rest = sleepers;
    // `rest & (rest - 1)` clears the lowest bit that is set, and `rest & -rest` keeps only that bit.
    for (let skipped = 0; skipped < choice; skipped++) rest &= rest - 1;
    if (rest === 0) return choice === 0 ? 0 : BLOCKED;
    memory.set(address, sleepers & ~(rest & -rest));
    return 32 - Math.clz32(rest & -rest);
  },
  real: waking(1),
  describe: ({ address }, woken, names) =>
    `signal ${names.address(address)}: wakes ${woken ? names.thread(Number(woken) - 1) : "nobody"}`,
});

export const BROADCAST = stepKind({
  name: "broadcast",
  model(memory, _, { address }) {
    memory.set(address, 0);
    return 0;
  },
  real: waking(Number.POSITIVE_INFINITY),
  describe: ({ address }, _, names) => `broadcast ${names.address(address)}`,
});

export class Condition {
  readonly #address = allocatePrimitive(this, "condition", 1, "A Condition");

  wait(mutex: object): void {
    const machine: Machine = current.machine;
    const region = regionsByOwner.get(mutex);
    if (region?.type !== "mutex") machine.fail("misuse", "Condition.wait was not given a Mutex.");
    machine.step(SLEEP, this.#address, region.base, 0);
    machine.step(RESUME, this.#address, region.base, 0);
  }

  signal(): void {
    current.machine.step(SIGNAL, this.#address, 0, 0);
  }

  broadcast(): void {
    current.machine.step(BROADCAST, this.#address, 0, 0);
  }
}
