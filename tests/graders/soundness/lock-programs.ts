// Small locks, right and wrong, that sleep or spin. Some are fair, and some let threads keep each other out.

const TAKES = "Atomics.exchange(w, 0, 1) === 1";
const GIVES = "Atomics.store(w, 0, 0);";

/** Each has the body of `lock`, and then the bodies that its `unlock` may have. */
const LOCKS = [
  ["mutex.lock();", "mutex.unlock();"],
  ["this.semaphore.acquire();", "this.semaphore.release();"],
  [`Atomics.repeat(() => ${TAKES});`, GIVES],
  [`Atomics.repeat(() => Atomics.load(w, 0) === 1); Atomics.store(w, 0, 1);`, GIVES],
  [`Atomics.repeat(() => ${TAKES} && Atomics.wait(w, 0, 1));`, `${GIVES} Atomics.notify(w, 0, 1);`, GIVES],
  ["const mine = Atomics.add(w, 0, 1); Atomics.repeat(() => Atomics.load(w, 1) !== mine);", "Atomics.add(w, 1, 1);"],
  ["Atomics.repeat(() => Atomics.add(w, 0, 1) > 0 && Atomics.sub(w, 0, 1));", "Atomics.sub(w, 0, 1);"],
  ["Atomics.repeat(() => loadLinked(w, 0) === 1 || !storeConditional(w, 0, 1));", GIVES],
  [
    "mutex.lock(); Atomics.repeat(() => w[0] === 1 && [condition.wait(mutex)]); w[0] = 1; mutex.unlock();",
    "mutex.lock(); w[0] = 0; condition.signal(); mutex.unlock();",
    "w[0] = 0; condition.signal();",
  ],
];

const SCENARIOS = [
  "lock unlock | lock | lock",
  "lock unlock | lock unlock lock unlock",
  "lock ; (unlock lock)*2 unlock | lock unlock",
];

const sourceOf = (
  lock,
  unlock,
) => `import { Condition, loadLinked, Mutex, Semaphore, sharedInts, storeConditional } from "sync";
export default class {
w = sharedInts(2); mutex = new Mutex(); condition = new Condition(); semaphore = new Semaphore(1);
lock(): void { const { w, mutex, condition } = this; ${lock} }
unlock(): void { const { w, mutex, condition } = this; ${unlock} }
}`;

/** They are few, so this lists them all. */
export const lockPrograms = LOCKS.flatMap(([lock, ...unlocks]) =>
  unlocks.flatMap((unlock) => SCENARIOS.map((scenario) => ({ source: sourceOf(lock, unlock), scenario }))),
);
