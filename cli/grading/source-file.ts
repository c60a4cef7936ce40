import { readFile } from "node:fs/promises";
import { oversizeReason } from "../../graders/compile/source";
import { UsageError } from "../exit";

/** Reads UTF-8, or UTF-16 with a byte-order mark. */
export async function readSource(path: string): Promise<string> {
  const bytes = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot read ${path}: ${code === "ENOENT" ? "there is no such file" : code}.`);
  });
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  const source = new TextDecoder(encoding).decode(bytes);
  const line = source.split("\n").findIndex((text) => text.includes("\0") || text.includes("\ufffd")) + 1;
  if (line > 0) throw new UsageError(`Line ${line} of ${path} is not text in UTF-8. Save the file as UTF-8.`);
  const oversize = oversizeReason(source);
  if (oversize) throw new UsageError(oversize);
  return source;
}
