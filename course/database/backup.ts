// A backup is one SQLite file, whichever database the site uses. An extra table, `_files`, holds the site's secret and
// address.
import { randomUUID } from "node:crypto";
import { closeSync, copyFileSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "../refusal";
import { pendingIn } from "./sqlite/migrate";

export const CREATE_FILES_TABLE = "CREATE TABLE IF NOT EXISTS _files (name TEXT PRIMARY KEY, content TEXT NOT NULL)";

/** Gives a new path in the folder for the backups that the site makes by itself, as before a migration. */
export function automaticBackupPath(folder: string, reason: string): string {
  mkdirSync(join(folder, "backups"), { recursive: true, mode: 0o700 });
  return join(folder, "backups", `${new Date().toISOString().replace(/[:.]/g, "-")}-${reason}`);
}

/** An unused file name beside `path`. Any file of that name is deleted on disposal. */
export class TemporaryPath implements Disposable {
  readonly file: string;

  constructor(path: string) {
    this.file = `${path}.${randomUUID()}.partial`;
  }

  [Symbol.dispose](): void {
    rmSync(this.file, { force: true });
  }
}

/** A private file that is filled beside `path` and then renamed to it, so that `path` is never half written. */
export class ScratchFile extends TemporaryPath {
  constructor(private readonly path: string) {
    super(path);
    closeSync(openSync(this.file, "w", 0o600));
  }

  /** Flushes the file to disk, and renames it to `path` in one step. */
  publish(): void {
    const handle = openSync(this.file, "r+");
    fsyncSync(handle);
    closeSync(handle);
    renameSync(this.file, this.path);
  }
}

export function newBackup(target: string): ScratchFile {
  if (existsSync(target)) throw new Refusal(`${target} exists already. Give the backup a new name.`);
  return new ScratchFile(target);
}

export function openFile(file: string): Database.Database & Disposable {
  const db = new Database(file, { fileMustExist: true, timeout: 1000 });
  return Object.assign(db, { [Symbol.dispose]: () => void db.close() });
}

/** Copies a backup, and checks that the copy is intact and is not from a newer release. */
export function unpack(source: string, copy: string): void {
  copyFileSync(source, copy);
  try {
    using db = openFile(copy);
    const health = db.pragma("integrity_check", { simple: true });
    if (health !== "ok") throw new Refusal(`${source} is damaged: ${health}`);
    pendingIn(db, source);
    db.prepare("SELECT name, content FROM _files");
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!/^SQLITE_(NOTADB|CORRUPT|ERROR)/.test(code)) throw error;
    throw new Refusal(`${source} is not a backup of Racecourse, or is damaged (${message}).`);
  }
}
