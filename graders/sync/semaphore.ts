import { STORE } from "./arrays/word";
import { allocatePrimitive, current } from "./machine";
import { BLOCKED, stepKind } from "./step";

export const ACQUIRE = stepKind({
  name: "acquire",
  cost: "wait",
  model(memory, _, { address }) {
    const permits = memory.get(address);
    if (permits <= 0) return BLOCKED;
    memory.set(address, permits - 1);
    return 0;
  },
  real(words, index, { address }, thread) {
    for (;;) {
      const permits = Atomics.load(words, index);
      if (permits <= 0) thread.sleep(address, permits, Number.POSITIVE_INFINITY);
      else if (Atomics.compareExchange(words, index, permits, permits - 1) === permits) return 0;
    }
  },
  describe: ({ address }, _, names) => `acquire ${names.address(address)}`,
  waiting: ({ address }, names) => `waits for a permit from ${names.address(address)}`,
});

export const RELEASE = stepKind({
  name: "release",
  cost: "read-modify-write",
  model(memory, _, { address }) {
    memory.set(address, (memory.get(address) + 1) | 0);
    return 0;
  },
  real(words, index) {
    Atomics.add(words, index, 1);
    Atomics.notify(words, index, 1);
    return 0;
  },
  describe: ({ address }, _, names) => `release ${names.address(address)}`,
});

export class Semaphore {
  readonly #address = allocatePrimitive(this, "semaphore", 1, "A Semaphore");

  constructor(permits: number) {
    if (permits !== (permits | 0))
      current.machine.fail(
        "misuse",
        `A Semaphore was given ${permits} permits. Give it a whole number that fits in 32 bits.`,
      );
    current.machine.step(STORE, this.#address, permits, 0);
  }

  acquire(): void {
    current.machine.step(ACQUIRE, this.#address, 0, 0);
  }

  release(): void {
    current.machine.step(RELEASE, this.#address, 0, 0);
  }
}
