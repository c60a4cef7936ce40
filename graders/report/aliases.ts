// Puts a student's own constants into the texts of a finding or a replay. Reports keep the numbers, and carry the
// aliases beside them.
import type { Aliases, Finding, TraceEntry } from "./report";

/** A whole name with its index, such as `ends[1]`, and never the end of a longer one, such as `lanes[2].ends[1]`. */
const ELEMENT = /(?<![\p{L}\p{N}_$#.\]])[\p{L}\p{N}_$#.]+\[\d+\]/gu;

export function aliased(text: string, aliases: Aliases | undefined): string {
  return aliases ? text.replace(ELEMENT, (element) => aliases[element] ?? element) : text;
}

/** What the student's code printed is left as it is. */
export function aliasedEntry(entry: TraceEntry, aliases: Aliases | undefined): TraceEntry {
  return entry.role === "step" ? { ...entry, text: aliased(entry.text, aliases) } : entry;
}

/** The message of an exception is the student's own text, and is left as it is. */
export function aliasedMessage({ kind, message }: Pick<Finding, "kind" | "message">, aliases?: Aliases): string {
  return kind === "exception" ? message : aliased(message, aliases);
}
