// Shared arrays. A hooked array is a proxy that turns every access to an element into a step, so that indexing,
// destructuring, iteration and borrowed methods all count with no help from the compiler. Only real threads at full
// speed get the engine's own arrays instead.

import { allocate, current, regionsByOwner } from "../machine";
import { dataViewOver } from "./data-view";
import { converted, type Elements, INT32, type Value } from "./elements";
import { ARRAY_ENCODINGS, type Encoding, readPlain, writePlain } from "./plain";
import { byteIn, byteOffsetOf, type View, viewOf, viewOver, views } from "./views";
import { READ, WRITE } from "./word";

/** Whether a value is a shared array or a primitive, or a list of them. */
export function isShared(value: unknown): boolean {
  const isOne = (item: unknown): boolean =>
    item instanceof Int32Array || views.has(item as object) || regionsByOwner.has(item as object);
  return isOne(value) || (Array.isArray(value) && value.length > 0 && value.every(isOne));
}

const ZERO = "0".charCodeAt(0);

/**
 * Turns a property key into an index, or into `undefined` if it is not a number. A proxy is given every index as text,
 * and this runs on each access, so ordinary indices are parsed digit by digit for speed.
 */
function indexFrom(key: string | symbol): number | undefined {
  if (typeof key === "symbol" || key === "length") return undefined;
  let index = 0;
  let at = 0;
  for (; at < key.length; at++) {
    const digit = key.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9 || (at > 0 && index === 0)) break;
    index = 10 * index + digit;
  }
  if (at > 0 && at === key.length) return index;
  // "undefined" is what an index becomes if it was itself read out of range. It gets the out-of-range finding too.
  return String(Number(key)) === key || key === "undefined" ? Number(key) : undefined;
}

/** The methods below work for every type of element, but are typed as if for an Int32Array. */
type Hooked = Int32Array;

function copyOf(array: Hooked): Hooked {
  const { type, length } = viewOf(array) as View;
  const copy = new type.Array(new ArrayBuffer(length * type.bytes)) as Hooked;
  for (let index = 0; index < length; index++) copy[index] = array[index] as number;
  return copy;
}

const clamp = (index: number, length: number): number =>
  index < 0 ? Math.max(0, length + Math.trunc(index)) : Math.min(Math.trunc(index) || 0, length);

/**
 * The methods of a hooked array. A typed array's own methods refuse a proxy, so some are borrowed from Array, some run
 * on a private copy, and the rest are written here.
 */
const METHODS: Record<string | symbol, unknown> = Object.create(null);
for (const name of [
  ...["at", "copyWithin", "entries", "every", "fill", "find", "findIndex", "findLast", "findLastIndex", "forEach"],
  ...["includes", "indexOf", "join", "keys", "lastIndexOf", "reduce", "reduceRight", "reverse", "some", "toString"],
  ...["values", Symbol.iterator],
]) {
  METHODS[name] = Reflect.get(Array.prototype, name);
}
for (const name of ["filter", "map", "toReversed", "toSorted", "with"]) {
  METHODS[name] = function (this: Hooked, ...args: unknown[]): unknown {
    return Reflect.apply(Reflect.get(Int32Array.prototype, name), copyOf(this), args);
  };
}
Object.assign(METHODS, {
  set(this: Hooked, source: ArrayLike<number>, offset = 0): void {
    if (offset + source.length > this.length) throw new RangeError("offset is out of bounds");
    for (const [i, value] of Array.from(source).entries()) this[offset + i] = value;
  },
  slice(this: Hooked, start?: number, end?: number): Hooked {
    return copyOf(this.subarray(start, end));
  },
  sort(this: Hooked, compare?: (a: number, b: number) => number): Hooked {
    this.set(copyOf(this).sort(compare));
    return this;
  },
  subarray(this: Hooked, start = 0, end: number = this.length): Hooked {
    const from = clamp(start, this.length);
    const { className, type } = viewOf(this) as View;
    const length = Math.max(0, clamp(end, this.length) - from);
    return arrayOver(viewOver(className, this.buffer, this.byteOffset + type.bytes * from, length)) as Hooked;
  },
});
export const HOOKED_METHODS: object = METHODS;

const encodingIn = ({ type }: View): Encoding => ARRAY_ENCODINGS.get(type) as Encoding;

function read(view: View, index: number): Value {
  const at = byteIn(view, index);
  return view.type === INT32 ? (current.machine.step(READ, at >> 2, 0, 0) as number) : readPlain(encodingIn(view), at);
}

function write(view: View, index: number, value: Value): void {
  const at = byteIn(view, index);
  if (view.type === INT32) current.machine.step(WRITE, at >> 2, (value as number) | 0, 0);
  else writePlain(encodingIn(view), at, converted(view.type, value));
}

const HOOKS: ProxyHandler<View> = {
  get(view, key) {
    const index = indexFrom(key);
    if (index !== undefined) return read(view, index);
    if (key === "length") return view.length;
    if (key === "buffer") return view.buffer;
    if (key === "byteOffset") return byteOffsetOf(view);
    if (key === "byteLength") return view.type.bytes * view.length;
    if (key === Symbol.toStringTag) return view.className;
    return METHODS[key] ?? Reflect.get(view.type.Array.prototype, key);
  },
  set(view, key, value) {
    const index = indexFrom(key);
    if (index !== undefined) write(view, index, value);
    return index !== undefined;
  },
  has(view, key) {
    const index = indexFrom(key);
    return index === undefined ? key in view.type.Array.prototype : index >= 0 && index < view.length;
  },
  ownKeys: (view) => Array.from({ length: view.length }, (_, index) => String(index)),
  getOwnPropertyDescriptor: (_, key) =>
    indexFrom(key) === undefined ? undefined : { configurable: true, enumerable: true, writable: true },
  getPrototypeOf: (view) => view.type.Array.prototype,
  defineProperty: () => false,
  deleteProperty: () => false,
  setPrototypeOf: () => false,
  preventExtensions: () => false,
};

function arrayOver(view: View): Elements {
  if (current.machine.directBuffer(view.region))
    return new view.type.Array(view.buffer, byteOffsetOf(view), view.length);
  const array = new Proxy(view, HOOKS) as unknown as Elements;
  views.set(array, view);
  return array;
}

/**
 * Allocates a shared buffer. A region is a whole number of words, so `byteLength` is overridden with the size that was
 * asked for, and views go by that.
 */
function sharedBuffer(words: number, bytes: number, what: string): SharedArrayBuffer {
  const region = allocate("array", words, what);
  const buffer: SharedArrayBuffer = current.machine.directBuffer(region) ?? Object.create(SharedArrayBuffer.prototype);
  Object.defineProperty(buffer, "byteLength", { value: bytes });
  regionsByOwner.set(buffer, region);
  return buffer;
}

export function sharedInts(length: number): Int32Array {
  return arrayOver(viewOver(INT32.name, sharedBuffer(length, 4 * length, "A shared array"))) as Int32Array;
}

export const HookedSharedArrayBuffer = new Proxy(SharedArrayBuffer, {
  construct(_, [size = 0]) {
    const bytes = Math.trunc(size);
    return sharedBuffer(bytes < 0 ? bytes : Math.ceil(bytes / 4), bytes, "A SharedArrayBuffer");
  },
});

/** Wraps the constructor of a typed array or of DataView, so that over a shared buffer it makes a shared view. */
export function hookedConstructor<T extends new (...args: never[]) => object>(native: T): T {
  const { name, prototype } = native;
  return new Proxy(native, {
    construct(target, args, newTarget) {
      if (regionsByOwner.get(args[0])?.type !== "array") return Reflect.construct(target, args, newTarget);
      if (newTarget.prototype !== prototype) {
        current.machine.fail(
          "misuse",
          `A class that extends ${name} cannot lie over shared memory. Keep the ${name} in a field of the class instead.`,
        );
      }
      const view = viewOver(name, args[0], args[1], args[2]);
      return name === "DataView" ? dataViewOver(view) : arrayOver(view);
    },
  });
}
