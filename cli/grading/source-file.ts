import { readFile } from "node:fs/promises";
import { oversizeReason } from "../../graders/compile/source";
import { decodeText } from "../../graders/problem/text";
import { UsageError } from "../exit";

export async function readSource(path: string): Promise<string> {
  const bytes = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot read ${path}: ${code === "ENOENT" ? "there is no such file" : code}.`);
  });
  const source = decodeText(bytes, path);
  const oversize = oversizeReason(source);
  if (oversize) throw new UsageError(oversize);
  return source;
}
