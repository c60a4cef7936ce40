// A thread's private heap as text. Equal texts mean heaps that no code can tell apart. Whatever holds state that
// cannot be read, such as an iterator or a WeakMap, makes the snapshot incomplete, and it is then never merged.
import { concealed, intrinsics } from "../realm/globals";
import { Cell, type Root } from "../realm/probes";
import { regionsByOwner } from "../sync/machine";
import { syncModule } from "../sync/module";
import { views } from "../sync/shared-array";

/** What the probes of one run have learnt about its closures and classes. */
export interface Internals {
  captures: Map<object, Root[]>;
  fields: { name: string; read: (object: object) => false | [unknown] }[];
}

const MAX_OBJECTS = 5000;
const functionText = Function.prototype.toString;
const functionIds = new Map<string, number>();
const { Mutex, Condition, Semaphore, NodePool } = syncModule;
const TRANSPARENT = new Set<unknown>([
  null,
  ...[Object, Array, Function, Error, RangeError, TypeError, Map, Set, Mutex, Condition, Semaphore, NodePool].map(
    ({ prototype }) => prototype,
  ),
]);

export class Snapshot {
  complete = true;
  /** An object stays once it is seen, since a caller's temporary may still hold it. */
  readonly #objects: object[] = [];
  readonly #ids = new Map<unknown, number>();

  constructor(private readonly internals: Internals) {}

  get size(): number {
    return this.#objects.length;
  }

  take(roots: readonly Root[]): string {
    let text = this.#roots(roots);
    for (let i = 0; i < this.#objects.length && this.complete; i++) {
      text += `{${this.#contents(this.#objects[i] as object)}}`;
      if (i > MAX_OBJECTS) this.complete = false;
    }
    return text;
  }

  #roots(roots: readonly Root[]): string {
    let text = "";
    for (const root of roots) {
      if (root === null) this.complete = false;
      else text += root instanceof Cell ? this.#value(root) : this.#read(root);
    }
    return text;
  }

  #read(variable: () => unknown): string {
    let value: unknown;
    try {
      value = variable();
    } catch {
      return "uninitialised,";
    }
    return this.#value(value);
  }

  #value(value: unknown): string {
    if (typeof value === "number") return Object.is(value, -0) ? "-0," : `${value},`;
    if (typeof value === "string") return `${value.length}"${value}`;
    if (typeof value === "bigint") return `${value}n,`;
    if (value === null || value === undefined || typeof value === "boolean") return `${value},`;
    const intrinsic = intrinsics.get(value);
    if (intrinsic !== undefined) return `i${intrinsic},`;
    let id = this.#ids.get(value);
    if (id === undefined) {
      id = this.#ids.size;
      this.#ids.set(value, id);
      if (typeof value !== "symbol") this.#objects.push(value);
    }
    return typeof value === "symbol" ? `${id}${this.#value(String(value))}` : `#${id},`;
  }

  #values(values: Iterable<unknown>): string {
    let text = "";
    for (const value of values) text += this.#value(value);
    return text;
  }

  #contents(object: object): string {
    if (object instanceof Cell) return this.#read(object.read);
    const view = views.get(object);
    if (view) return `view${view.region.base + view.offset}+${view.length}`;
    const region = regionsByOwner.get(object);
    if (region?.type === "array") return `buffer${region.base}`;
    const parts = concealed.get(object);
    if (parts) return `wrapper${this.#values(parts)}`;
    if (object instanceof ArrayBuffer) return `bytes${new Uint8Array(object).join()}`;
    if (ArrayBuffer.isView(object)) {
      return this.#values([Object.getPrototypeOf(object), object.buffer, object.byteOffset, object.byteLength]);
    }

    let builtIn: object | null = Object.getPrototypeOf(object);
    let text = `${region?.base ?? ""}:${this.#value(builtIn)}`;
    if (typeof object === "function") text += this.#function(object);
    else {
      while (builtIn !== null && !intrinsics.has(builtIn)) builtIn = Object.getPrototypeOf(builtIn);
      if (!TRANSPARENT.has(builtIn)) this.complete = false;
      if (builtIn === Map.prototype || builtIn === Set.prototype) text += this.#entries(object, builtIn);
    }
    for (const key of Reflect.ownKeys(object)) {
      const field = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      text += this.#value(key) + ("value" in field ? this.#value(field.value) : this.#values([field.get, field.set]));
    }
    for (const { name, read } of this.internals.fields) {
      const field = read(object);
      if (field) text += `${name}=${this.#value(field[0])}`;
    }
    return text;
  }

  #function(code: object): string {
    const source: string = functionText.call(code);
    if (source.endsWith("[native code] }")) this.complete = false;
    if (!functionIds.has(source)) functionIds.set(source, functionIds.size);
    return `f${functionIds.get(source)}(${this.#roots(this.internals.captures.get(code) ?? [])})`;
  }

  #entries(collection: object, prototype: object): string {
    try {
      const entries: Iterable<unknown[]> = Reflect.get(prototype, "entries").call(collection);
      return `[${this.#values([...entries].flat())}]`;
    } catch {
      // It is the prototype of a subclass, which has no entries of its own.
      return "";
    }
  }
}
