// Plain reads and writes of everything but an Int32Array's elements. Each takes one step for every word that it
// touches, so a 64-bit value, or a value that a DataView lays across two words, can be seen half written.

import { current } from "../machine";
import type { Names, Result, Step, StepKind } from "../step";
import { stepKind } from "../step";
import {
  BYTE,
  bytesAt,
  ELEMENT_TYPES,
  type ElementType,
  INT32,
  realArray,
  resultOf,
  scratchView,
  scratchWords,
  typeNamed,
  type Value,
} from "./elements";
import { write } from "./word";

/** How a value is laid out in memory, and the class through which the student reaches it. */
export interface Encoding {
  /** Identifies the encoding in a step's `wide` text, and so must have no spaces. */
  name: string;
  /** The class of the student's array, or "DataView". */
  view: string;
  bytes: number;
  get(view: DataView, at: number): Value;
  set(view: DataView, at: number, value: Value): void;
}

/** `type` is as in the names of DataView's methods: "Uint16". */
function encodingOf(view: string, type: string, littleEndian: boolean): Encoding {
  const [get, set] = ["get", "set"].map((verb) => Reflect.get(DataView.prototype, verb + type));
  return {
    name: `${view}/${type}/${littleEndian}`,
    view,
    bytes: typeNamed(`${type}Array`).bytes,
    get: (bytes, at) => get.call(bytes, at, littleEndian),
    set: (bytes, at, value) => set.call(bytes, at, value, littleEndian),
  };
}

const accessorOf = ({ name }: ElementType): string => name.replace(/(Clamped)?Array/, "");

export const ARRAY_ENCODINGS = new Map<ElementType, Encoding>(
  [...ELEMENT_TYPES.values()].map((type) => [type, encodingOf(type.name, accessorOf(type), true)]),
);

/** The encodings of a DataView, by the type in its methods' names, such as "Uint16". */
export const DATA_VIEW_ENCODINGS = new Map<string, [bigEndian: Encoding, littleEndian: Encoding]>(
  [...ELEMENT_TYPES.values()]
    .map(accessorOf)
    .map((type) => [type, [encodingOf("DataView", type, false), encodingOf("DataView", type, true)]]),
);

const ENCODINGS = new Map<string, Encoding>(
  [...ARRAY_ENCODINGS.values(), ...[...DATA_VIEW_ENCODINGS.values()].flat()].map((one) => [one.name, one]),
);

/**
 * Recovers the whole access from one of its steps. `b` says which word of the access this step touches. `wide` holds
 * the encoding's name, the lane, and then the words to write or the words that have been read so far.
 */
function accessOf({ address, b, wide = "" }: Step): { encoding: Encoding; at: number; words: number[] } {
  const [name = "", lane, ...words] = wide.split(" ");
  return { encoding: ENCODINGS.get(name) as Encoding, at: 4 * (address - b) + Number(lane), words: words.map(Number) };
}

function decoded(encoding: Encoding, at: number, words: number[]): Value {
  scratchWords.set(words);
  return encoding.get(scratchView, at & 3);
}

const wordsTouched = ({ bytes }: Encoding, at: number): number => ((at & 3) + bytes + 3) >> 2;

function place(step: Step, names: Names): string {
  const { encoding, at } = accessOf(step);
  return names.element(at, encoding.bytes, encoding.view);
}

/** Describes one step of an access. A read shows its value only at its last step, when all of its words are known. */
function describe(verb: string, step: Step, result: Result, names: Names): string {
  const { encoding, at, words } = accessOf(step);
  const count = wordsTouched(encoding, at);
  const start = `${verb} ${place(step, names)}`;
  const part = count > 1 ? ` (part ${step.b + 1} of ${count})` : "";
  if (verb === "write") return `${start} = ${resultOf(decoded(encoding, at, words))}${part}`;
  if (step.b + 1 < count) return start + part;
  return `${start} -> ${resultOf(decoded(encoding, at, [...words, Number(result)]))}${part}`;
}

/**
 * Makes the kinds of step that read and write `count` bytes of a word, from byte `lane` on. A read's result and a
 * write's `a` are whole words, with those bytes in their places.
 */
function stepsOn(lane: number, count: number): [bytes: number, read: StepKind, write: StepKind] {
  const bytes = bytesAt(lane, count);
  const bits = (-1 >>> (32 - 8 * count)) << (8 * lane);
  // A real thread must leave the word's other bytes alone, so it goes through the widest array that fits.
  const unit = count === 4 ? INT32 : count === 2 && lane !== 1 ? typeNamed("Uint16Array") : BYTE;
  const lanes = Array.from({ length: count / unit.bytes }, (_, index) => lane + index * unit.bytes);
  const common = (verb: string, writes: boolean): Omit<StepKind, "model"> => ({
    name: `${verb} bytes ${bytes}`,
    spelling: `plain ${verb}`,
    access: {
      plain: true,
      isWord: false,
      bytes,
      place,
      writes: () => writes,
      inferMemory: (memory, { address }, result) => memory.set(address, (memory.get(address) & ~bits) | Number(result)),
    },
    describe: (step, result, names) => describe(verb, step, result, names),
  });
  const reading = stepKind({
    ...common("read", false),
    model: (memory, _, { address }) => memory.get(address) & bits,
    real(words, index) {
      const array = realArray(words, unit);
      return lanes.reduce((word, at) => word | ((array[(4 * index + at) / unit.bytes] as number) << (8 * at)), 0);
    },
  });
  const writing = stepKind({
    ...common("write", true),
    model(memory, _, { address, a }) {
      write(memory, address, (memory.get(address) & ~bits) | (a & bits));
      return 0;
    },
    real(words, index, { a }) {
      const array = realArray(words, unit);
      for (const at of lanes) array[(4 * index + at) / unit.bytes] = a >> (8 * at);
      return 0;
    },
  });
  return [bytes, reading, writing];
}

/** The kinds of step, indexed by the mask of the bytes that they touch within their word. */
const [READS, WRITES]: [StepKind[], StepKind[]] = [[], []];
for (let lane = 0; lane < 4; lane++) {
  for (let count = 1; lane + count <= 4; count++) {
    const [bytes, reading, writing] = stepsOn(lane, count);
    [READS[bytes], WRITES[bytes]] = [reading, writing];
  }
}

export const PLAIN_KINDS: StepKind[] = [...READS, ...WRITES].filter(Boolean);

/** Reads the value whose first byte has the address `at`. A byte's address is four times its word's, plus its lane. */
export function readPlain(encoding: Encoding, at: number): Value {
  const words: number[] = [];
  let wide = `${encoding.name} ${at & 3}`;
  // Each group of four bits in `bytes` is the mask for one word.
  for (let bytes = bytesAt(at & 3, encoding.bytes), part = 0; bytes !== 0; bytes >>= 4, part++) {
    words.push(current.machine.step(READS[bytes & 15] as StepKind, (at >> 2) + part, 0, part, wide) as number);
    wide += ` ${words[part]}`;
  }
  return decoded(encoding, at, words);
}

/** `value` must be a number or a bigint already, since converting an object would run the student's code. */
export function writePlain(encoding: Encoding, at: number, value: Value): void {
  scratchWords.fill(0);
  encoding.set(scratchView, at & 3, value);
  const words = [...scratchWords.subarray(0, wordsTouched(encoding, at))];
  const wide = `${encoding.name} ${at & 3} ${words.join(" ")}`;
  for (let bytes = bytesAt(at & 3, encoding.bytes), part = 0; bytes !== 0; bytes >>= 4, part++) {
    current.machine.step(WRITES[bytes & 15] as StepKind, (at >> 2) + part, words[part] as number, part, wide);
  }
}
