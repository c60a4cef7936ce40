// Runs inside the submission's realm. Saves a thread's private heap, and restores it.
//
// JavaScript cannot pause a call, so a thread is resumed by running its call again from the start. A checkpoint undoes
// what the interrupted attempt did to private state, which spares replaying every earlier call. It can miss unusual
// changes, such as a new prototype, so a finding that relies on a checkpoint is checked without one before it is
// reported.
import { intrinsics, wrappedParts } from "../../realm/globals";
import { Cell } from "../../realm/probes";
import { views } from "../../sync/arrays/views";
import { regionsByOwner } from "../../sync/machine";
import { contentOf, partsOf, UNREADABLE } from "./heap";
import { type StateTracker, WritableCell } from "./state-tracker";

/** One place that holds a value: a variable, a property or a private field. */
interface Slot {
  read(): unknown;
  write(value: unknown): void;
  saved: unknown;
}

/** Something that can grow and shrink: the elements of an array or a collection, or the keys of an object. */
interface List {
  read(): ArrayLike<unknown>;
  write(values: unknown[]): void;
  saved: unknown[];
}

const MAX_OBJECTS = 50_000;

const isObject = (value: unknown): value is object => Object(value) === value;

function hasChanged({ read, saved }: List): boolean {
  const now = read();
  if (now.length !== saved.length) return true;
  for (let index = 0; index < saved.length; index++) if (!Object.is(now[index], saved[index])) return true;
  return false;
}

function elementsOf(object: object): Omit<List, "saved"> | undefined {
  if (Array.isArray(object)) {
    return {
      read: () => object,
      write(values) {
        object.length = values.length;
        for (let index = 0; index < values.length; index++) object[index] = values[index];
      },
    };
  }
  if (object instanceof ArrayBuffer) {
    const bytes = new Uint8Array(object);
    return { read: () => bytes, write: (values) => bytes.set(values as number[]) };
  }
  const isMap = object instanceof Map;
  const prototype: object | undefined = isMap ? Map.prototype : object instanceof Set ? Set.prototype : undefined;
  // The prototype of a subclass has no entries of its own.
  if (!prototype || Object.hasOwn(object, "constructor")) return undefined;
  const call = (name: string, ...args: unknown[]): unknown => Reflect.apply(Reflect.get(prototype, name), object, args);
  return {
    read: () => [...(call("entries") as Iterable<unknown[]>)].flat(),
    write(values) {
      call("clear");
      for (let at = 0; at < values.length; at += 2) call(isMap ? "set" : "add", values[at], values[at + 1]);
    },
  };
}

export class Checkpoint {
  /** False if the heap holds state that cannot be read, such as an iterator's. */
  isComplete = true;
  readonly #slots: Slot[] = [];
  readonly #lists: List[] = [];

  constructor(
    private readonly tracker: StateTracker,
    root: object | undefined,
  ) {
    const objects = new Set<unknown>(root ? [root, ...tracker.moduleCells] : []);
    for (const object of objects) {
      if (object === UNREADABLE || objects.size > MAX_OBJECTS) this.isComplete = false;
      if (!this.isComplete) return;
      for (const part of this.#save(object as object)) if (isObject(part) && !intrinsics.has(part)) objects.add(part);
    }
  }

  /** A checkpoint of the same objects, which can be updated while this one stays as it is. */
  copy(): Checkpoint {
    const copy = new Checkpoint(this.tracker, undefined);
    copy.isComplete = this.isComplete;
    for (const { read, write, saved } of this.#slots) copy.#slots.push({ read, write, saved });
    for (const { read, write, saved } of this.#lists) copy.#lists.push({ read, write, saved });
    return copy;
  }

  /** How many values each restore or update compares, which is what it costs. */
  get size(): number {
    return this.#slots.length + this.#lists.reduce((sum, { saved }) => sum + 2 + saved.length / 8, 0);
  }

  /** Saves one object, and gives the values that it refers to. */
  #save(object: object): unknown[] {
    if (views.has(object) || regionsByOwner.get(object)?.type === "array") return [];
    if (wrappedParts.has(object) || ArrayBuffer.isView(object)) return partsOf(object, this.tracker);
    if (object instanceof Cell) {
      const read = (): unknown => contentOf(object.read);
      if (object instanceof WritableCell) this.#slots.push({ read, write: object.write, saved: read() });
      return [read()];
    }
    const elements = elementsOf(object);
    if (elements) this.#lists.push({ ...elements, saved: Array.from(elements.read()) });
    if (!Array.isArray(object)) this.#saveProperties(object as Record<PropertyKey, unknown>);
    for (const { read, write } of this.tracker.fields) {
      const found = read(object);
      if (found)
        this.#slots.push({
          read: () => (read(object) as [unknown])[0],
          write: (value) => write(object, value),
          saved: found[0],
        });
    }
    return partsOf(object, this.tracker);
  }

  #saveProperties(object: Record<PropertyKey, unknown>): void {
    this.#lists.push({
      read: () => Object.keys(object),
      write(keys) {
        for (const key of Object.keys(object)) if (!keys.includes(key)) Reflect.deleteProperty(object, key);
        for (const key of keys as string[]) if (!Object.hasOwn(object, key)) Reflect.set(object, key, undefined);
      },
      saved: Object.keys(object),
    });
    for (const key of Reflect.ownKeys(object)) {
      const { writable, value } = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      if (writable)
        this.#slots.push({ read: () => object[key], write: (to) => Reflect.set(object, key, to), saved: value });
    }
  }

  restore(): void {
    for (const list of this.#lists) if (hasChanged(list)) list.write(list.saved);
    for (const slot of this.#slots) if (!Object.is(slot.read(), slot.saved)) slot.write(slot.saved);
  }

  /** Saves the heap as it is now. False if it may have other objects than before, and so needs a new checkpoint. */
  update(): boolean {
    for (const list of this.#lists) {
      if (!hasChanged(list)) continue;
      list.saved = Array.from(list.read());
      if (list.saved.some((value) => typeof value !== "number")) return false;
    }
    for (const slot of this.#slots) {
      const value = slot.read();
      if (isObject(value) && value !== slot.saved) return false;
      slot.saved = value;
    }
    return true;
  }
}
