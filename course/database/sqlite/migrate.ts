import Database from "better-sqlite3";
import { CREATE_HISTORY_TABLE, type Migration, pendingMigrations, SELECT_APPLIED } from "../migrations";

export function pendingIn(db: Database.Database, name: string): Migration[] {
  return pendingMigrations(db.prepare<[], string>(SELECT_APPLIED).pluck().all(), "sqlite", name);
}

interface Options {
  /** The last to apply. */
  upTo?: string;
  /** Called if the database holds anything, while nobody can write and nothing has changed yet. */
  beforeChange?: (first: string) => void;
}

/** Applies the migrations that the database lacks, all or none. */
export function migrate(file: string, { upTo, beforeChange }: Options = {}): void {
  const db = new Database(file);
  // Inside a transaction this would do nothing, and rebuilding a table would cascade its deletes.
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
