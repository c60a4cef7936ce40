import Database from "better-sqlite3";
import { CREATE_HISTORY_TABLE, type Migration, pendingMigrations, SELECT_APPLIED } from "../migrations";

export function pendingIn(db: Database.Database, name: string): Migration[] {
  return pendingMigrations(db.prepare<[], string>(SELECT_APPLIED).pluck().all(), "sqlite", name);
}

interface Options {
  /** The name of the last migration to apply. */
  upTo?: string;
  /**
   * Called before a database that is not new is migrated. Other writers are locked out by then, and nothing has changed
   * yet.
   */
  beforeChange?: (first: string) => void;
}

/** Applies the migrations that the database lacks, all or none. */
export function migrate(file: string, { upTo, beforeChange }: Options = {}): void {
  const db = new Database(file);
  // With foreign keys on, rebuilding a table would cascade deletes. The pragma has no effect inside a transaction, so
  // it comes first.
  db.pragma("foreign_keys = OFF");
  const applyAll = db.transaction(() => {
    const isNew = !db.prepare("SELECT 1 FROM sqlite_master").get();
    db.exec(CREATE_HISTORY_TABLE);
    const pending = pendingIn(db, file).filter(({ name }) => !upTo || name <= upTo);
    if (!isNew && pending[0]) beforeChange?.(pending[0].name);
    for (const { name, sql, record } of pending) {
      db.exec(sql).exec(record);
      if (db.prepare("PRAGMA foreign_key_check").get()) throw new Error(`The migration ${name} breaks a foreign key.`);
    }
  });
  try {
    applyAll.immediate();
  } finally {
    db.close();
  }
}
