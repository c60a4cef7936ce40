// The `Atomics` that a submission sees. Its reads and writes take a step on a hooked array (see `shared-array.ts`), and
// are the engine's own on any other. `wait` and `notify` take steps on every shared array.
import { ASLEEP, NOTIFY, WAIT, WAIT_64, WAIT_RESULTS, WAKE } from "../futex";
import { current } from "../machine";
import type { Result, StepKind } from "../step";
import { BIG_INT64, converted, type ElementType, INT32, type Value } from "./elements";
import { TYPED_ATOMICS, valueFrom } from "./typed-atomics";
import { byteIn, type View, viewOf, views } from "./views";
import { ATOMICS, STORE } from "./word";

type Operation = (array: object, index: number, a: number, b: number) => Result | Value;

const INT32_MAX = 2 ** 31 - 1;
const whole = (value: number): number => Math.trunc(value) || 0;

/** Takes an atomic step on an array that is not an Int32Array. `word` is the same operation on an Int32Array. */
function typedStep(word: StepKind, view: View, index: number, operands: Value[]): Value {
  const { type, className } = view;
  const kinds = TYPED_ATOMICS.get(word)?.get(type);
  if (!kinds || className === "DataView") {
    throw new TypeError(`Atomics.${word.name} needs an integer array, such as an Int32Array, and not a ${className}`);
  }
  const at = byteIn(view, whole(index));
  const kind = kinds[(at & 3) / type.bytes] as StepKind;
  const [a = 0, b = 0] = operands.map((operand) => converted(type, operand));
  const result =
    type.bytes === 8
      ? current.machine.step(kind, at >> 2, 0, 0, `${a} ${b}`)
      : current.machine.step(kind, at >> 2, (a as number) | 0, (b as number) | 0);
  if (word !== STORE) return valueFrom(result);
  return type.bytes === 8 ? BigInt(operands[0] as Value) : whole(operands[0] as number);
}

function hooked(kind: StepKind): Operation {
  const native: Operation = Reflect.get(Atomics, kind.name);
  const operands = native.length - 2;
  return (array, index, a, b) => {
    const view = views.get(array);
    if (!view) return native(array, index, a, b);
    if (view.type !== INT32) return typedStep(kind, view, index, [a, b].slice(0, operands));
    const result = current.machine.step(kind, byteIn(view, whole(index)) >> 2, a | 0, b | 0);
    return kind === STORE ? whole(a) : result;
  };
}

/** Returns the view behind a shared array of one of the `types`. For any other array it reports a misuse of `what`. */
function sharedView(array: object, what: string, types: ElementType[]): View {
  const view = viewOf(array);
  if (view && types.includes(view.type)) return view;
  return current.machine.fail(
    "misuse",
    view
      ? `${what} was given a ${view.className}. Use an ${types.map(({ name }) => name).join(" or a ")}.`
      : `${what} was given an array that is not shared memory. Make it with sharedInts, or over a SharedArrayBuffer.`,
  );
}

/** The address of an element of a shared Int32Array. */
export function sharedAddress(array: Int32Array, index: number, what: string): number {
  return byteIn(sharedView(array, what, [INT32]), whole(index)) >> 2;
}

const WAITABLE = [INT32, BIG_INT64];

export const HookedAtomics = {
  ...Object.fromEntries(ATOMICS.map((kind) => [kind.name, hooked(kind)])),
  isLockFree: Atomics.isLockFree,
  pause: (): void => current.machine.yield(),

  wait(array: object, index: number, expected: Value, timeout?: number): string {
    const view = sharedView(array, "Atomics.wait", WAITABLE);
    const address = byteIn(view, whole(index)) >> 2;
    const timed = Number(timeout) < Number.POSITIVE_INFINITY;
    const microseconds = timed ? Math.min(Math.ceil(Math.max(0, Number(timeout)) * 1000), INT32_MAX) : -1;
    const result =
      view.type === INT32
        ? current.machine.step(WAIT, address, (expected as number) | 0, microseconds)
        : current.machine.step(WAIT_64, address, 0, microseconds, String(converted(BIG_INT64, expected)));
    return WAIT_RESULTS[
      Number(result === ASLEEP ? current.machine.step(WAKE, address, Number(timed), 0) : result)
    ] as string;
  },

  notify(array: Int32Array, index: number, count: number = INT32_MAX): number {
    if (!viewOf(array)) return Atomics.notify(array, index, count);
    const address = byteIn(sharedView(array, "Atomics.notify", WAITABLE), whole(index)) >> 2;
    return current.machine.step(NOTIFY, address, Math.min(Math.max(0, whole(count)), INT32_MAX), 0) as number;
  },
};
