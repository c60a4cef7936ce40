import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { packagePath } from "../../graders/package-root";

/** Applies the migrations that the database lacks, all or none. */
export function migrate(file: string): void {
  const db = new Database(file);
  db.pragma("journal_mode = WAL");
  // Inside a transaction this would do nothing, and rebuilding a table would cascade its deletes.
  db.pragma("foreign_keys = OFF");
  const applyAll = db.transaction(() => {
    db.exec(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id TEXT PRIMARY KEY, checksum TEXT NOT NULL, finished_at DATETIME, migration_name TEXT NOT NULL, logs TEXT,
      rolled_back_at DATETIME, started_at DATETIME NOT NULL DEFAULT current_timestamp,
      applied_steps_count INTEGER NOT NULL DEFAULT 1)`);
    const applied = db.prepare<[], string>("SELECT migration_name FROM _prisma_migrations").pluck().all();
    const known = readdirSync(packagePath("prisma", "migrations")).sort();
    if (applied.some((name) => !known.includes(name)))
      throw new Error(`${file} is from a newer release of Racecourse.`);
    for (const name of known.filter((migration) => !applied.includes(migration))) {
      const sql = readFileSync(packagePath("prisma", "migrations", name, "migration.sql"), "utf8");
      db.exec(sql);
      if (db.prepare("PRAGMA foreign_key_check").get()) throw new Error(`The migration ${name} breaks a foreign key.`);
      db.prepare(
        "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES (?, ?, ?, current_timestamp)",
      ).run(randomUUID(), createHash("sha256").update(sql).digest("hex"), name);
    }
  });
  try {
    applyAll.immediate();
  } finally {
    db.close();
  }
}
