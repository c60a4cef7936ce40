/** An array of this many elements is given pages of its own, which start out untouched. */
const LARGE = 2 ** 16;

/**
 * Returns the array if it has `length` elements, and otherwise a larger copy. A large copy is up to 16 times the size
 * needed, because pages that are never touched cost no memory, whereas each copy does.
 */
export function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const grown = new Int32Array(length < LARGE ? 4 * length : Math.min(16 * length, length + 2 ** 25));
  grown.set(array);
  return grown;
}
