// Each migration is a folder in prisma/migrations with SQL for each database. PostgreSQL was supported later, so the
// early folders have no SQL for it, and its first migration creates the whole schema.
import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../graders/installation/package-root";
import { Refusal } from "../refusal";

const FILES = { sqlite: "migration.sql", postgresql: "postgres.sql" };

export interface Migration {
  name: string;
  sql: string;
  /** The SQL statement that records the migration as applied. */
  record: string;
}

export const SELECT_APPLIED = "SELECT migration_name FROM _prisma_migrations ORDER BY migration_name";
export const CREATE_HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id TEXT PRIMARY KEY, checksum TEXT NOT NULL, finished_at TIMESTAMP, migration_name TEXT NOT NULL, logs TEXT,
  rolled_back_at TIMESTAMP, started_at TIMESTAMP NOT NULL DEFAULT current_timestamp,
  applied_steps_count INTEGER NOT NULL DEFAULT 1)`;

/**
 * Gives the migrations that a database lacks, in order. Refuses a database that has a migration which this release does
 * not know.
 */
export function pendingMigrations(applied: string[], dialect: keyof typeof FILES, database: string): Migration[] {
  const known = readdirSync(packagePath("prisma", "migrations")).sort();
  if (applied.some((name) => !known.includes(name)))
    throw new Refusal(`${database} is from a newer release of Racecourse. Upgrade to open it.`);
  return known.flatMap((name) => {
    const file = packagePath("prisma", "migrations", name, FILES[dialect]);
    if (applied.includes(name) || !existsSync(file)) return [];
    const sql = readFileSync(file, "utf8");
    const record = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
      VALUES ('${randomUUID()}', '${createHash("sha256").update(sql).digest("hex")}', '${name}', current_timestamp)`;
    return { name, sql, record };
  });
}
