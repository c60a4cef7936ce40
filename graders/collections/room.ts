/**
 * Returns the array if it has `length` elements, and otherwise a larger copy. The copy is up to 16 times the size
 * needed, because pages that are never touched cost no memory, whereas each copy does.
 */
export function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const grown = new Int32Array(Math.min(16 * length, length + 2 ** 25));
  grown.set(array);
  return grown;
}
