// The types of value that shared memory can be read as. The model's memory is 32-bit words with the lowest byte first,
// and a value of any other type is made by laying those words over a scratch buffer and letting JavaScript read it.
import type { Result } from "../step";

export type Value = number | bigint;

/** What all typed arrays have in common. */
export interface Elements {
  [index: number]: Value;
  readonly length: number;
}

type ArrayClass = {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Elements;
  readonly name: string;
  readonly prototype: object;
  readonly BYTES_PER_ELEMENT: number;
};

export interface ElementType {
  /** The name of the array's class, such as "Uint8Array". */
  name: string;
  bytes: number;
  Array: ArrayClass;
  /** The scratch buffer as an array of this type. */
  scratch: Elements;
}

/**
 * The scratch buffer. A value of up to 8 bytes that starts anywhere in the first word fits in three words. One buffer
 * is enough, because no step is taken while it is in use.
 */
const buffer = new ArrayBuffer(16);
export const scratchWords = new Int32Array(buffer);
export const scratchView = new DataView(buffer);

const CLASSES: ArrayClass[] = [
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
  ...[Float32Array, Float64Array, BigInt64Array, BigUint64Array],
];

export const ELEMENT_TYPES = new Map<string, ElementType>(
  CLASSES.map((one) => [
    one.name,
    { name: one.name, bytes: one.BYTES_PER_ELEMENT, Array: one, scratch: new one(buffer) },
  ]),
);

export const typeNamed = (name: string): ElementType => ELEMENT_TYPES.get(name) as ElementType;
/** The type of element of an array class. A DataView's offsets and length count bytes, so its elements are bytes. */
export const elementsOf = (className: string): ElementType =>
  typeNamed(className === "DataView" ? "Uint8Array" : className);
export const INT32 = typeNamed("Int32Array");
export const BYTE = typeNamed("Uint8Array");
export const BIG_INT64 = typeNamed("BigInt64Array");

/** What an array of the type holds once `value` has been stored in it. It throws where such a store would. */
export function converted({ scratch }: ElementType, value: unknown): Value {
  scratch[0] = value as Value;
  return scratch[0];
}

/** Reads the element that starts at byte address `at`, from a memory whose words `wordAt` gives. */
export function elementAt({ bytes, scratch }: ElementType, at: number, wordAt: (address: number) => number): Value {
  scratchWords.set(bytes === 8 ? [wordAt(at >> 2), wordAt((at >> 2) + 1)] : [wordAt(at >> 2)]);
  return scratch[(at & 3) / bytes] as Value;
}

/** Turns a value into a form that survives JSON and reads as a student would write it. */
export function resultOf(value: Value): Result {
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) ? value : String(value);
}

/** Returns a mask with one bit for each byte of a value. Its `lane` is how many bytes into a word it starts. */
export const bytesAt = (lane: number, bytes: number): number => ((1 << bytes) - 1) << lane;
export const WHOLE_WORD = bytesAt(0, 4);

const realArrays = new WeakMap<Int32Array, Map<ElementType, Elements>>();

/** Returns a region's real memory as an array of another type. The arrays are cached. */
export function realArray(words: Int32Array, type: ElementType): Elements {
  let arrays = realArrays.get(words);
  if (!arrays) {
    arrays = new Map();
    realArrays.set(words, arrays);
  }
  if (!arrays.has(type)) arrays.set(type, new type.Array(words.buffer, 0, Math.floor(words.byteLength / type.bytes)));
  return arrays.get(type) as Elements;
}
