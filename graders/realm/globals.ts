// The global names that a submission can see. Everything behind them is frozen, so that a submission can neither change
// what the runtime relies on nor keep state where no snapshot looks.
import { HookedAtomics } from "../sync/arrays/atomics";
import { HOOKED_DATA_VIEW } from "../sync/arrays/data-view";
import { ELEMENT_TYPES } from "../sync/arrays/elements";
import { HOOKED_METHODS, HookedSharedArrayBuffer, hookedConstructor } from "../sync/arrays/shared-array";
import { current } from "../sync/machine";
import { random } from "../sync/math-random";
import { driverModule, syncModule } from "../sync/module";

/** The parts of each bound function and proxy. Reflection cannot see them, so they are recorded here for snapshots. */
export const wrappedParts = new WeakMap<object, unknown[]>();
/** Every built-in object that has been frozen, each with a number that identifies it. */
export const intrinsics = new Map<unknown, number>();

/** Counts the calls of the built-in functions that can make an existing property an accessor, or read-only. */
export const redefinitions = { count: 0 };

/** The globals that a submission gets under their usual names, with no wrapper. */
const PLAIN = `Array ArrayBuffer BigInt Boolean Error EvalError RangeError ReferenceError SyntaxError TypeError URIError
  AggregateError Infinity NaN undefined JSON Map Set WeakMap WeakSet Math Number Object Reflect RegExp String Symbol
  isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape`;

function recordParts<T extends object>(wrapper: T, parts: unknown[]): T {
  wrappedParts.set(wrapper, parts);
  return wrapper;
}

/**
 * Keeps the properties assignable on objects that inherit them. Assigning to a property that is inherited from a frozen
 * prototype throws, which would break `this.name = ...` in a subclass of Error.
 */
function keepAssignable(prototype: object, keys: string[]): void {
  for (const key of keys) {
    const value: unknown = Reflect.get(prototype, key);
    Object.defineProperty(prototype, key, {
      get: () => value,
      set(replacement: unknown) {
        Object.defineProperty(this, key, { value: replacement, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}

function countRedefinitions(owner: object, names: string[]): void {
  for (const name of names) {
    const counting = new Proxy(Reflect.get(owner, name), {
      apply(define, self, args) {
        redefinitions.count++;
        return Reflect.apply(define, self, args);
      },
    });
    Reflect.set(owner, name, counting);
  }
}

/** The prototypes of a typed array. */
const TYPED_ARRAY_CHAIN = new Set<unknown>([
  ...[...ELEMENT_TYPES.values()].map((type) => type.Array.prototype),
  Object.getPrototypeOf(Int32Array.prototype),
  Object.prototype,
]);

/**
 * Has the effect of `Object.freeze`. Node 20 stores into a typed array twenty times more slowly once `Object.freeze`
 * has been called on one of its prototypes, but not after this.
 */
function freezeEachProperty(object: object): void {
  for (const key of Reflect.ownKeys(object)) {
    const isAccessor = Object.getOwnPropertyDescriptor(object, key)?.writable === undefined;
    Object.defineProperty(object, key, isAccessor ? { configurable: false } : { configurable: false, writable: false });
  }
  Object.preventExtensions(object);
}

function freeze(value: unknown): void {
  if (Object(value) !== value || intrinsics.has(value)) return;
  intrinsics.set(value, intrinsics.size);
  if (TYPED_ARRAY_CHAIN.has(value)) freezeEachProperty(value as object);
  else Object.freeze(value);
  freeze(Object.getPrototypeOf(value));
  for (const key of Reflect.ownKeys(value as object)) {
    const field = Object.getOwnPropertyDescriptor(value, key);
    for (const part of [field?.value, field?.get, field?.set]) freeze(part);
  }
}

/** Builds the submission's globals, and freezes everything that can be reached from them. */
function harden(): object {
  const print = (...values: unknown[]): void => current.machine.print(values);
  const visible: Record<string, unknown> = Object.create(null);
  for (const name of PLAIN.split(/\s+/)) visible[name] = Reflect.get(globalThis, name);
  for (const name of [...ELEMENT_TYPES.keys(), "DataView"])
    visible[name] = hookedConstructor(Reflect.get(globalThis, name));
  Object.assign(visible, {
    globalThis: visible,
    Atomics: HookedAtomics,
    SharedArrayBuffer: HookedSharedArrayBuffer,
    Proxy: new Proxy(Proxy, { construct: (_, parts) => recordParts(new Proxy(parts[0], parts[1]), parts) }),
    console: { log: print, info: print, debug: print, warn: print, error: print },
  });

  const bind = Function.prototype.bind;
  Function.prototype.bind = function (this: () => void, ...parts: unknown[]): unknown {
    return recordParts(Reflect.apply(bind, this, parts), [this, ...parts]);
  };
  if (!Object.hasOwn(Symbol, "dispose")) Object.defineProperty(Symbol, "dispose", { value: Symbol("dispose") });
  Math.random = random;
  countRedefinitions(Object, ["defineProperty", "defineProperties", "freeze"]);
  countRedefinitions(Object.prototype, ["__defineGetter__", "__defineSetter__"]);
  countRedefinitions(Reflect, ["defineProperty"]);
  Reflect.deleteProperty(Array, "fromAsync");
  // Stack traces are turned off. Formatting one runs the host's code, whose errors would leak the host's objects.
  Reflect.deleteProperty(Error, "stackTraceLimit");
  Reflect.deleteProperty(Error, "captureStackTrace");

  for (const { prototype } of [Error, RangeError, TypeError]) keepAssignable(prototype, ["name", "message"]);
  keepAssignable(Object.prototype, ["toString", "valueOf"]);
  // No global name leads to the prototypes of iterators and generators, so they are found through instances.
  const iterators = [[], "", new Map(), new Set()].map((iterable) => iterable[Symbol.iterator]());
  const unnamed = [...iterators, "".matchAll(/./g), function* () {}].map(Object.getPrototypeOf);
  for (const root of [
    visible,
    syncModule,
    driverModule,
    HOOKED_METHODS,
    HOOKED_DATA_VIEW,
    ...unnamed,
    {}.toString,
    {}.valueOf,
  ])
    freeze(root);
  return visible;
}

export const globals = harden();
