import { readFile } from "node:fs/promises";
import { oversizeReason } from "../../graders/compile/source";
import { decodeText } from "../../graders/problem/text";
import { UsageError } from "../exit";

export function readBytes(path: string): Promise<Buffer> {
  return readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot read ${path}: ${code === "ENOENT" ? "there is no such file" : code}.`);
  });
}

export async function readSource(path: string): Promise<string> {
  const source = decodeText(await readBytes(path), path, UsageError);
  const oversize = oversizeReason(source);
  if (oversize) throw new UsageError(oversize);
  return source;
}
