// What the graders know about each array and DataView over shared memory.

import { current, regionsByOwner } from "../machine";
import type { Region, Span } from "../step";
import { type ElementType, elementsOf } from "./elements";

export interface View extends Span {
  region: Region;
  buffer: ArrayBufferLike;
  type: ElementType;
}

/** Those that are hooked. */
export const views = new WeakMap<object, View>();

/** Stands for a view in a message, until the grader puts in the student's name for it. */
export function mention({ region, className, start, length }: View): string {
  return region.length > 0 ? `\u0000${region.base} ${className} ${start} ${length}\u0000` : "an array";
}

/** The address of an element's first byte. Divided by four, it is that of its word. */
export function byteIn(view: View, index: number): number {
  if (index >>> 0 === index && index < view.length) return view.start + index * view.type.bytes;
  return current.machine.fail(
    "misuse",
    `Index ${index} is out of range for ${mention(view)}, whose length is ${view.length}.`,
  );
}

/** The view behind a hooked or bare shared array or DataView, and nothing for a private one. */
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

/** Checks a constructor's arguments as the engine would. */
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
