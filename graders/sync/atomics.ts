import { ASLEEP, NOTIFY, WAIT, WAIT_RESULTS, WAKE } from "./futex";
import { current } from "./machine";
import { addressIn, viewOf, views } from "./shared-array";
import type { Result, StepKind } from "./step";
import { COMPARE_EXCHANGE, LOAD, STORE, UPDATES } from "./word";

type Operation = (array: Int32Array, index: number, a: number, b: number) => Result;

const INT32_MAX = 2 ** 31 - 1;
const whole = (value: number): number => Math.trunc(value) || 0;

function hooked(kind: StepKind): Operation {
  const native: Operation = Reflect.get(Atomics, kind.name);
  return (array, index, a, b) => {
    const view = views.get(array);
    if (!view) return native(array, index, a, b);
    const result = current.machine.step(kind, addressIn(view, whole(index)), a | 0, b | 0);
    return kind === STORE ? whole(a) : result;
  };
}

export function sharedAddress(array: Int32Array, index: number, what: string): number {
  const view = viewOf(array);
  if (view) return addressIn(view, whole(index));
  return current.machine.fail("misuse", `${what} was given an array that is not shared memory.`);
}

export const HookedAtomics = {
  ...Object.fromEntries([LOAD, STORE, COMPARE_EXCHANGE, ...UPDATES].map((kind) => [kind.name, hooked(kind)])),
  isLockFree: Atomics.isLockFree,

  wait(array: Int32Array, index: number, expected: number, timeout?: number): string {
    const address = sharedAddress(array, index, "Atomics.wait");
    const timed = Number(timeout) < Number.POSITIVE_INFINITY;
    const microseconds = timed ? Math.min(Math.ceil(Math.max(0, Number(timeout)) * 1000), INT32_MAX) : -1;
    const result = current.machine.step(WAIT, address, expected | 0, microseconds);
    return WAIT_RESULTS[
      Number(result === ASLEEP ? current.machine.step(WAKE, address, Number(timed), 0) : result)
    ] as string;
  },

  notify(array: Int32Array, index: number, count: number = INT32_MAX): number {
    if (!viewOf(array)) return Atomics.notify(array, index, count);
    const address = sharedAddress(array, index, "Atomics.notify");
    return current.machine.step(NOTIFY, address, Math.min(Math.max(0, whole(count)), INT32_MAX), 0) as number;
  },
};
