import { BrokenProblem } from "./files";

/** Decodes UTF-8, or UTF-16 with a byte-order mark. For anything else it throws a `Failure` that mentions `name`. */
export function decodeText(
  bytes: Uint8Array,
  name: string,
  Failure: new (message: string) => Error = BrokenProblem,
): string {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  const line = text.split("\n").findIndex((part) => part.includes("\0") || part.includes("\ufffd")) + 1;
  if (line > 0) throw new Failure(`Line ${line} of ${name} is not text in UTF-8. Save the file as UTF-8.`);
  return text;
}
