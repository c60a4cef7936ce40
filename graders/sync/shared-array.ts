// Shared arrays. Under hooks an array is a proxy whose every element access is a step, so that indexing,
// destructuring, iteration and borrowed methods all count with no help from the compiler.
import { allocate, current, regionsByOwner } from "./machine";
import type { Region } from "./step";
import { READ, WRITE } from "./word";

export interface View {
  region: Region;
  offset: number;
  length: number;
}

/** The hooked arrays. */
export const views = new WeakMap<object, View>();

/** Stands for a word in a message, until the grader puts in the student's name for it. */
const mention = (address: number): string => `\u0000${address}\u0000`;

export function addressIn(view: View, index: number): number {
  if (Number.isInteger(index) && index >= 0 && index < view.length) return view.region.base + view.offset + index;
  const array = view.region.length > 0 ? mention(view.region.base) : "an array";
  return current.machine.fail("misuse", `Index ${index} is out of range for ${array}, whose length is ${view.length}.`);
}

/** The view behind a hooked or bare shared array, and nothing for a private one. */
export function viewOf(array: Int32Array): View | undefined {
  const hooked = views.get(array);
  if (hooked || !ArrayBuffer.isView(array)) return hooked;
  const region = regionsByOwner.get(array.buffer);
  return region && { region, offset: array.byteOffset / 4, length: array.length };
}

/** Whether a value is a shared array or a primitive, or a list of them. */
export function isShared(value: unknown): boolean {
  const isOne = (item: unknown): boolean => item instanceof Int32Array || regionsByOwner.has(item as object);
  return isOne(value) || (Array.isArray(value) && value.length > 0 && value.every(isOne));
}

function indexFrom(key: string | symbol): number | undefined {
  if (typeof key === "symbol") return undefined;
  const index = Number(key);
  // An index that was itself read out of range is `undefined`, and deserves the same finding.
  return String(index) === key || key === "undefined" ? index : undefined;
}

const copyOf = (array: Int32Array): Int32Array =>
  Int32Array.from({ length: array.length }, (_, i) => array[i] as number);
const clamp = (index: number, length: number): number =>
  index < 0 ? Math.max(0, length + Math.trunc(index)) : Math.min(Math.trunc(index) || 0, length);

const METHODS: Record<string | symbol, unknown> = Object.create(null);
for (const name of [
  ...["at", "copyWithin", "entries", "every", "fill", "find", "findIndex", "findLast", "findLastIndex", "forEach"],
  ...["includes", "indexOf", "join", "keys", "lastIndexOf", "reduce", "reduceRight", "reverse", "some", "toString"],
  ...["values", Symbol.iterator],
]) {
  METHODS[name] = Reflect.get(Array.prototype, name);
}
for (const name of ["filter", "map", "toReversed", "toSorted", "with"]) {
  METHODS[name] = function (this: Int32Array, ...args: unknown[]): unknown {
    return Reflect.apply(Reflect.get(Int32Array.prototype, name), copyOf(this), args);
  };
}
Object.assign(METHODS, {
  set(this: Int32Array, source: ArrayLike<number>, offset = 0): void {
    if (offset + source.length > this.length) throw new RangeError("offset is out of bounds");
    for (const [i, value] of Array.from(source).entries()) this[offset + i] = value;
  },
  slice(this: Int32Array, start?: number, end?: number): Int32Array {
    return copyOf(this.subarray(start, end));
  },
  sort(this: Int32Array, compare?: (a: number, b: number) => number): Int32Array {
    this.set(copyOf(this).sort(compare));
    return this;
  },
  subarray(this: Int32Array, start = 0, end: number = this.length): Int32Array {
    const from = clamp(start, this.length);
    return arrayOver(this.buffer, this.byteOffset + 4 * from, Math.max(0, clamp(end, this.length) - from));
  },
});
export const HOOKED_METHODS: object = METHODS;

interface Hooked extends View {
  buffer: object;
}

const HOOKS: ProxyHandler<Hooked> = {
  get(view, key) {
    const index = indexFrom(key);
    if (index !== undefined) return current.machine.step(READ, addressIn(view, index), 0, 0);
    if (key === "length") return view.length;
    if (key === "buffer") return view.buffer;
    if (key === "byteOffset") return 4 * view.offset;
    if (key === "byteLength") return 4 * view.length;
    if (key === Symbol.toStringTag) return "Int32Array";
    return METHODS[key] ?? Reflect.get(Int32Array.prototype, key);
  },
  set(view, key, value) {
    const index = indexFrom(key);
    if (index !== undefined) current.machine.step(WRITE, addressIn(view, index), value | 0, 0);
    return index !== undefined;
  },
  has(view, key) {
    const index = indexFrom(key);
    return index === undefined ? key in Int32Array.prototype : index >= 0 && index < view.length;
  },
  ownKeys: (view) => Array.from({ length: view.length }, (_, index) => String(index)),
  getOwnPropertyDescriptor: (_, key) =>
    indexFrom(key) === undefined ? undefined : { configurable: true, enumerable: true, writable: true },
  getPrototypeOf: () => Int32Array.prototype,
  defineProperty: () => false,
  deleteProperty: () => false,
  setPrototypeOf: () => false,
  preventExtensions: () => false,
};

function arrayOver(buffer: object, byteOffset = 0, length?: number): Int32Array {
  const region = regionsByOwner.get(buffer) as Region;
  const bare = current.machine.bare(region);
  if (bare) return new Int32Array(bare, byteOffset, length);
  const offset = byteOffset / 4;
  const view = { region, buffer, offset, length: length ?? region.length - offset };
  if (!Number.isInteger(offset) || offset < 0 || view.length < 0 || offset + view.length > region.length) {
    throw new RangeError("The Int32Array does not fit its SharedArrayBuffer");
  }
  const array = new Proxy(view, HOOKS) as unknown as Int32Array;
  views.set(array, view);
  return array;
}

function sharedBuffer(words: number, what: string): object {
  const region = allocate("array", words, what);
  const buffer: object =
    current.machine.bare(region) ?? Object.create(SharedArrayBuffer.prototype, { byteLength: { value: 4 * words } });
  regionsByOwner.set(buffer, region);
  return buffer;
}

export function sharedInts(length: number): Int32Array {
  return arrayOver(sharedBuffer(length, "A shared array"));
}

export const HookedSharedArrayBuffer = new Proxy(SharedArrayBuffer, {
  construct: (_, [bytes = 0]) => sharedBuffer(Math.ceil(bytes / 4), "A SharedArrayBuffer"),
});

/** A typed array constructor that knows shared buffers. Only `Int32Array` may be laid over one. */
export function hookedConstructor<T extends new (...args: never[]) => object>(native: T): T {
  return new Proxy(native, {
    construct(target, args, newTarget) {
      if (regionsByOwner.get(args[0])?.type !== "array") return Reflect.construct(target, args, newTarget);
      if ((target as unknown) === Int32Array) return arrayOver(args[0], args[1], args[2]);
      return current.machine.fail("misuse", `Shared memory is used through Int32Array, not ${target.name}.`);
    },
  });
}
