// Reads the form of an `Importer`.
import type { ReadOptions } from "../course/roster/sheet";
import { text } from "./form-action";

/** Gives the chosen file, or else the pasted rows. Fields named "column:<number>" map the columns. */
export async function uploadIn(data: FormData): Promise<{ bytes: Buffer; options: ReadOptions }> {
  const file = data.get("file");
  const bytes =
    file instanceof File && file.size > 0 ? Buffer.from(await file.arrayBuffer()) : Buffer.from(text(data, "pasted"));
  const mapped = [...data.keys()]
    .filter((name) => name.startsWith("column:"))
    .map((name) => [name.slice(7), text(data, name)]);
  return { bytes, options: { encoding: text(data, "encoding").trim(), columns: Object.fromEntries(mapped) } };
}
