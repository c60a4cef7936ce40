// Runs inside the submission's realm. Lists what one private object holds. No code can tell apart two objects whose
// lists are equal.
import { intrinsics, wrappedParts } from "../../realm/globals";
import { Cell, type Root } from "../../realm/probes";
import { views } from "../../sync/arrays/views";
import { regionsByOwner } from "../../sync/machine";
import { syncModule } from "../../sync/module";

/** What the probes of one run have learnt about its closures and classes. */
export interface Internals {
  /** What the constructor's closures captured. */
  firstCaptures: Root[];
  fields: { name: string; read: (object: object) => false | [unknown] }[];
}

/** A subclass of this puts its private fields on an object that exists already. */
class OnObject {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: The returned object becomes the subclass's `this`.
    return object;
  }
}

/**
 * The variables that a function has captured. They are kept in a private field of the function, which no other code can
 * see. With a WeakMap, code that makes a closure on each call would spend much of its time on collecting garbage.
 */
export class Captures extends OnObject {
  #roots: readonly Root[] = [];

  static add(code: object, roots: Root[]): void {
    if (#roots in code) code.#roots = code.#roots.concat(roots);
    else new Captures(code).#roots = roots;
  }

  static of(code: object): readonly Root[] {
    return #roots in code ? code.#roots : [];
  }
}

/** Stands for state that cannot be read, such as that of an iterator or a WeakMap. */
export const UNREADABLE = {};
export const UNINITIALISED = {};
/** Heads the list of an object that cannot change, so that later comparisons can skip it. */
export const FIXED = "fixed";

const { Mutex, Condition, Semaphore, NodePool } = syncModule;
const TRANSPARENT = new Set<unknown>([
  null,
  ...[Object, Array, Function, Error, RangeError, TypeError, Map, Set, Mutex, Condition, Semaphore, NodePool].map(
    ({ prototype }) => prototype,
  ),
]);

function read(variable: () => unknown): unknown {
  try {
    return variable();
  } catch {
    return UNINITIALISED;
  }
}

export function contentOf(root: Root): unknown {
  return root === null ? UNREADABLE : root instanceof Cell ? root : read(root);
}

function entriesOf(collection: object, prototype: object): unknown[] {
  try {
    return [...(Reflect.get(prototype, "entries").call(collection) as Iterable<unknown[]>)].flat();
  } catch {
    // This object is the prototype of a subclass, which has no entries of its own.
    return [];
  }
}

/** What an object holds outside its properties. */
function hiddenIn(object: object): unknown[] {
  if (typeof object === "function") return Captures.of(object).map(contentOf);
  let builtIn: object | null = Object.getPrototypeOf(object);
  while (builtIn !== null && !intrinsics.has(builtIn)) builtIn = Object.getPrototypeOf(builtIn);
  if (!TRANSPARENT.has(builtIn)) return [UNREADABLE];
  return builtIn === Map.prototype || builtIn === Set.prototype ? entriesOf(object, builtIn) : [];
}

export function partsOf(object: object, internals: Internals): unknown[] {
  const view = views.get(object);
  if (view) return [FIXED, "view", view.className, view.start, view.length, view.buffer.byteLength];
  const wrapped = wrappedParts.get(object);
  if (wrapped) return ["wrapper", ...wrapped];
  const region = regionsByOwner.get(object);
  if (region?.type === "array") return [FIXED, "buffer", region.base, (object as SharedArrayBuffer).byteLength];
  if (object instanceof Cell) return ["cell", read(object.read)];
  if (object instanceof ArrayBuffer) return ["bytes", new Uint8Array(object).join()];
  if (ArrayBuffer.isView(object))
    return [Object.getPrototypeOf(object), object.buffer, object.byteOffset, object.byteLength];

  const parts = hiddenIn(object);
  parts.unshift(parts.length, region?.base, Object.getPrototypeOf(object));
  for (const key of Reflect.ownKeys(object)) {
    const field = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    if (field.writable === undefined) parts.push(key, field.get, field.set);
    else parts.push(key, field.writable, field.value);
  }
  for (const { name, read: field } of internals.fields) {
    const found = field(object);
    if (found) parts.push(null, name, found[0]);
  }
  return parts;
}

/**
 * Whether `partsOf` would still give these parts. It asks for no descriptors of data properties, which is most of what
 * that costs, and so holds only while no property has been redefined. It may give false when in doubt.
 */
export function stillHas(object: object, parts: readonly unknown[], internals: Internals): boolean {
  if (parts[0] === "cell") return Object.is(read((object as Cell).read), parts[1]);
  const hiddenCount = parts[0];
  if (typeof hiddenCount !== "number" || Object.getPrototypeOf(object) !== parts[2]) return false;
  const hidden = hiddenIn(object);
  if (hidden.length !== hiddenCount) return false;
  let at = 3;
  for (const value of hidden) if (!Object.is(value, parts[at++])) return false;
  for (const key of Reflect.ownKeys(object)) {
    const isData = key === parts[at] && typeof parts[at + 1] === "boolean";
    if (!isData || !Object.is((object as Record<PropertyKey, unknown>)[key], parts[at + 2])) return false;
    at += 3;
  }
  for (const { name, read: field } of internals.fields) {
    const found = field(object);
    if (!found) continue;
    if (parts[at] !== null || parts[at + 1] !== name || !Object.is(found[0], parts[at + 2])) return false;
    at += 3;
  }
  return at === parts.length;
}
