const MAX_SOURCE_BYTES = 64 * 1024;

/** Returns a message if the text is too large to be a submission. */
export function oversizeReason(source: string): string | undefined {
  const bytes = new TextEncoder().encode(source).length;
  if (bytes <= MAX_SOURCE_BYTES) return undefined;
  return `The source is ${bytes.toLocaleString("en-US")} bytes, and the limit is 64 KB (65,536 bytes).`;
}
