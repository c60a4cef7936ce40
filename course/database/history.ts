import { readdirSync } from "node:fs";
import type Database from "better-sqlite3";
import { packagePath } from "../../graders/package-root";
import { Refusal } from "../refusal";

/** The migrations that the database lacks, in order. It refuses one that has any which this release does not know. */
export function pendingMigrations(db: Database.Database, name: string): string[] {
  const applied = db.prepare<[], string>("SELECT migration_name FROM _prisma_migrations").pluck().all();
  const known = readdirSync(packagePath("prisma", "migrations")).sort();
  if (applied.some((migration) => !known.includes(migration)))
    throw new Refusal(`${name} is from a newer release of Racecourse. Upgrade to open it.`);
  return known.filter((migration) => !applied.includes(migration));
}
