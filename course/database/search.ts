import { databaseDialect } from "./connection";

/** A Prisma filter for text that contains `part`, ignoring case. SQLite ignores case only for A to Z. */
export function containing(part: string): { contains: string } {
  // SQLite's patterns end at a NUL.
  const contains = part.replaceAll("\0", "");
  const inPostgres = { contains: contains.replaceAll("\\", "\\\\"), mode: "insensitive" };
  return databaseDialect() === "postgresql" ? inPostgres : { contains };
}
