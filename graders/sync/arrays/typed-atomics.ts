// Atomics on every integer array but Int32Array. Each is one step, whatever its width. There is a kind of step for each
// operation, type and lane (the offset of the element within its word). Its model runs the engine's own operation on a
// copy of the words.

import type { Memory, Names, Result, Step, StepKind } from "../step";
import { stepKind } from "../step";
import {
  bytesAt,
  converted,
  ELEMENT_TYPES,
  type Elements,
  type ElementType,
  INT32,
  realArray,
  resultOf,
  scratchWords,
  type Value,
} from "./elements";
import { ATOMICS, COMPARE_EXCHANGE, LOAD, STORE, write } from "./word";

type Operation = (array: Elements, index: number, a: Value, b: Value) => Value;

/** Turns an integer result back into a value. A result that is text is a bigint's digits followed by "n". */
export const valueFrom = (result: Result): Value => (typeof result === "number" ? result : BigInt(result.slice(0, -1)));

/** Returns the step's two operands. 64-bit operands are in `wide`, with a space between them. */
function operandsOf(type: ElementType, { a, b, wide }: Step): [Value, Value] {
  if (wide === undefined) return [converted(type, a), converted(type, b)];
  const [first = "", second = ""] = wide.split(" ");
  return [BigInt(first), BigInt(second)];
}

/**
 * Describes the memory that an atomic step touches, for an element of `type` that starts `lane` bytes into its word.
 */
export function atomicAccess(type: ElementType, lane: number): Required<NonNullable<StepKind["access"]>> {
  return {
    plain: false,
    isWord: false,
    bytes: bytesAt(lane, type.bytes),
    place: ({ address }, names) => names.element(4 * address + lane, type.bytes, type.name),
    writes: () => false,
    inferMemory(memory, { address }, result) {
      copyIn(memory, address, type)[lane / type.bytes] = valueFrom(result);
      copyOut(memory, address, type);
    },
  };
}

function copyIn(memory: Memory, address: number, { bytes, scratch }: ElementType): Elements {
  scratchWords[0] = memory.get(address);
  if (bytes === 8) scratchWords[1] = memory.get(address + 1);
  return scratch;
}

function copyOut(memory: Memory, address: number, { bytes }: ElementType): void {
  write(memory, address, scratchWords[0] as number);
  if (bytes === 8) write(memory, address + 1, scratchWords[1] as number);
}

/** Makes the kind of step for one type and lane. `word` is the same operation on an Int32Array. */
function atomic(word: StepKind, type: ElementType, lane: number): StepKind {
  const { name, cost } = word;
  const operation: Operation = Reflect.get(Atomics, name);
  const index = lane / type.bytes;
  const access = atomicAccess(type, lane);
  const writes = (old: Value, expected: Value): boolean =>
    word !== LOAD && (word !== COMPARE_EXCHANGE || old === expected);
  const zero = converted(type, "0");

  function describe(step: Step, result: Result, names: Names): string {
    const start = `${name} ${access.place(step, names)}`;
    const [a, b] = operandsOf(type, step);
    if (word === LOAD) return `${start} -> ${result}`;
    if (word === STORE) return `${start} = ${resultOf(a)}`;
    if (!writes(valueFrom(result), a)) return `${start}: fails, holds ${result} not ${resultOf(a)}`;
    type.scratch[0] = valueFrom(result);
    operation(type.scratch, 0, a, b);
    return `${start}: ${result} to ${resultOf(type.scratch[0])}`;
  }

  return stepKind({
    name: `${name} ${type.name} ${lane}`,
    spelling: `${8 * type.bytes}-bit Atomics.${name}`,
    cost,
    access: {
      ...access,
      writes(memory, _, step) {
        const [expected] = operandsOf(type, step);
        return writes(copyIn(memory, step.address, type)[index] as Value, expected);
      },
    },
    model(memory, _, step) {
      const [a, b] = operandsOf(type, step);
      const old = operation(copyIn(memory, step.address, type), index, a, b);
      if (writes(old, a)) copyOut(memory, step.address, type);
      return resultOf(word === STORE ? zero : old);
    },
    real: (words, at, step) =>
      resultOf(operation(realArray(words, type), (4 * at + lane) / type.bytes, ...operandsOf(type, step))),
    describe,
  });
}

const TYPES = [...ELEMENT_TYPES.values()].filter((type) => type !== INT32 && !/Float|Clamped/.test(type.name));

/** Maps an operation's kind on an Int32Array, and another type, to its kinds for each element within a word. */
export const TYPED_ATOMICS = new Map<StepKind, Map<ElementType, StepKind[]>>(
  ATOMICS.map((word) => {
    const kindsOn = (type: ElementType): StepKind[] =>
      [0, 1, 2, 3].filter((lane) => lane % type.bytes === 0).map((lane) => atomic(word, type, lane));
    return [word, new Map(TYPES.map((type) => [type, kindsOn(type)]))];
  }),
);
