import { databaseDialect } from "./connection";

/** A filter for text that holds `part`, in either case. SQLite has that for A to Z only. */
export function containing(part: string): { contains: string } {
  // SQLite's patterns end at a NUL.
  const contains = part.replaceAll("\0", "");
  const inPostgres = { contains: contains.replaceAll("\\", "\\\\"), mode: "insensitive" };
  return databaseDialect() === "postgresql" ? inPostgres : { contains };
}
