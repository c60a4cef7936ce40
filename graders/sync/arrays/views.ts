// What the graders know about each array and DataView over shared memory.

import { current, regionsByOwner } from "../machine";
import type { Region, Span } from "../step";
import { type ElementType, elementsOf } from "./elements";

export interface View extends Span {
  region: Region;
  buffer: ArrayBufferLike;
  type: ElementType;
}

/** The view behind each hooked array and DataView. */
export const views = new WeakMap<object, View>();

/**
 * Returns a placeholder for the view in a message. The realm does not know the student's name for the array, so
 * `fillInNames` puts that in later.
 */
export function namePlaceholder({ region, className, start, length }: View): string {
  return region.length > 0 ? `\u0000${region.base} ${className} ${start} ${length}\u0000` : "an array";
}

/** Checks the index, and returns the address of the element's first byte. Dividing that by four gives its word's. */
export function byteIn(view: View, index: number): number {
  if (index >>> 0 === index && index < view.length) return view.start + index * view.type.bytes;
  return current.machine.fail(
    "misuse",
    `Index ${index} is out of range for ${namePlaceholder(view)}, whose length is ${view.length}.`,
  );
}

/** Returns the view behind any shared array or DataView, hooked or not, and nothing for a private one. */
export function viewOf(array: object): View | undefined {
  const hooked = views.get(array);
  if (hooked || !ArrayBuffer.isView(array)) return hooked;
  const { buffer, byteOffset, byteLength } = array;
  const region = regionsByOwner.get(buffer);
  if (!region) return undefined;
  const className: string = Reflect.get(array, Symbol.toStringTag);
  const type = elementsOf(className);
  return { region, buffer, className, type, start: 4 * region.base + byteOffset, length: byteLength / type.bytes };
}

export const byteOffsetOf = ({ start, region }: View): number => start - 4 * region.base;

const toIndex = (value: unknown): number => Math.trunc(Number(value)) || 0;

/** Makes a view over a shared buffer, after checking the constructor's arguments as the engine would. */
export function viewOver(className: string, buffer: ArrayBufferLike, byteOffset?: unknown, count?: unknown): View {
  const region = regionsByOwner.get(buffer) as Region;
  const type = elementsOf(className);
  const offset = toIndex(byteOffset);
  const room = (buffer.byteLength - offset) / type.bytes;
  const length = count === undefined ? room : toIndex(count);
  if (offset % type.bytes !== 0) throw new RangeError(`The ${className}'s offset must be a multiple of ${type.bytes}`);
  if (offset < 0 || length < 0 || length > room) {
    throw new RangeError(`The ${className} does not fit its SharedArrayBuffer of ${buffer.byteLength} bytes`);
  }
  if (!Number.isInteger(length)) {
    throw new RangeError(`The ${className} needs a SharedArrayBuffer whose size is a multiple of ${type.bytes} bytes`);
  }
  return { region, buffer, className, type, start: 4 * region.base + offset, length };
}
