import { createHash, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { packagePath } from "../../graders/package-root";
import { backUp, keepsakeBeside } from "./backup";
import { pendingMigrations } from "./history";

/** Applies the migrations that the database lacks, all or none. One that holds anything is backed up first. */
export function migrate(file: string): void {
  const db = new Database(file);
  db.pragma("journal_mode = WAL");
  // Inside a transaction this would do nothing, and rebuilding a table would cascade its deletes.
  db.pragma("foreign_keys = OFF");
  const applyAll = db.transaction(() => {
    const isNew = !db.prepare("SELECT 1 FROM sqlite_master").get();
    db.exec(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id TEXT PRIMARY KEY, checksum TEXT NOT NULL, finished_at DATETIME, migration_name TEXT NOT NULL, logs TEXT,
      rolled_back_at DATETIME, started_at DATETIME NOT NULL DEFAULT current_timestamp,
      applied_steps_count INTEGER NOT NULL DEFAULT 1)`);
    const pending = pendingMigrations(db, file);
    // This transaction has written nothing yet, and keeps others from writing.
    if (!isNew && pending.length > 0) backUp(file, keepsakeBeside(file, `before-${pending[0]}.backup`));
    for (const name of pending) {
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
