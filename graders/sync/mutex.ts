// A mutex is two words. The first is the holder's number plus one, or 0 if the mutex is free. The second is used only
// on real threads, where it counts the sleepers.

import { allocatePrimitive, current } from "./machine";
import { BLOCKED, MISUSED, stepKind } from "./step";

export const LOCK = stepKind({
  name: "lock",
  cost: "lock",
  model(memory, thread, { address }) {
    if (memory.get(address) !== 0) return BLOCKED;
    memory.set(address, thread + 1);
    return 0;
  },
  real(words, index, { address }, thread) {
    for (;;) {
      const holder = Atomics.compareExchange(words, index, 0, thread.id + 1);
      if (holder === 0) return 0;
      Atomics.add(words, index + 1, 1);
      thread.sleep(address, holder, Number.POSITIVE_INFINITY);
      Atomics.sub(words, index + 1, 1);
    }
  },
  describe: ({ address }, _, names) => `lock ${names.address(address)}`,
  waiting({ address }, names, memory, thread) {
    const holder = memory.get(address) - 1;
    return `waits for ${names.address(address)}, which ${holder === thread ? "it still holds itself" : `${names.thread(holder)} holds`}`;
  },
});

export const TRY_LOCK = stepKind({
  name: "tryLock",
  cost: "lock",
  model: (memory, thread, step) => Number(LOCK.model(memory, thread, step, 0) !== BLOCKED),
  real: (words, index, _, thread) => Number(Atomics.compareExchange(words, index, 0, thread.id + 1) === 0),
  describe: ({ address }, taken, names) => `tryLock ${names.address(address)} -> ${taken === 1}`,
});

export const UNLOCK = stepKind({
  name: "unlock",
  model(memory, thread, { address }) {
    if (memory.get(address) !== thread + 1) return MISUSED;
    memory.set(address, 0);
    return 0;
  },
  real(words, index, _, thread) {
    if (Atomics.compareExchange(words, index, thread.id + 1, 0) !== thread.id + 1) return MISUSED;
    if (Atomics.load(words, index + 1) > 0) Atomics.notify(words, index, 1);
    return 0;
  },
  describe: ({ address }, _, names) => `unlock ${names.address(address)}`,
  misuse: ({ address }, names) => `unlocks ${names.address(address)}, which this thread does not hold`,
});

export class Mutex {
  readonly #address = allocatePrimitive(this, "mutex", 2, "A Mutex");

  lock(): void {
    current.machine.step(LOCK, this.#address, 0, 0);
  }

  tryLock(): boolean {
    return current.machine.step(TRY_LOCK, this.#address, 0, 0) === 1;
  }

  unlock(): void {
    current.machine.step(UNLOCK, this.#address, 0, 0);
  }
}
