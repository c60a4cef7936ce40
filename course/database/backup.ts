// A backup is one SQLite file: a snapshot of the database, with the data folder's other files in one more table.
import { randomUUID } from "node:crypto";
import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "../refusal";
import { pendingMigrations } from "./history";

const COMPANIONS = ["secret", "address"];

/** A new place among the copies that the site makes by itself. */
export function keepsakeBeside(database: string, reason: string): string {
  const folder = join(dirname(database), "backups");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return join(folder, `${new Date().toISOString().replace(/[:.]/g, "-")}-${reason}`);
}

/** Gives `work` a private file beside `path`, and leaves nothing of it behind. */
function withScratch<T>(path: string, work: (scratch: string) => T): T {
  const scratch = `${path}.${randomUUID()}.partial`;
  writeFileSync(scratch, "", { mode: 0o600 });
  try {
    return work(scratch);
  } finally {
    rmSync(scratch, { force: true });
  }
}

function using<T>(file: string, work: (db: Database.Database) => T): T {
  const db = new Database(file, { fileMustExist: true, timeout: 1000 });
  try {
    return work(db);
  } finally {
    db.close();
  }
}

function publish(scratch: string, path: string): void {
  const handle = openSync(scratch, "r+");
  fsyncSync(handle);
  closeSync(handle);
  renameSync(scratch, path);
}

/** The site may be running. The file appears only once it is whole. */
export function backUp(database: string, target: string): void {
  if (existsSync(target)) throw new Refusal(`${target} exists already. Give the backup a new name.`);
  withScratch(target, (scratch) => {
    using(database, (db) => db.prepare("VACUUM INTO ?").run(scratch));
    using(scratch, (db) => {
      db.exec("CREATE TABLE _files (name TEXT PRIMARY KEY, content TEXT NOT NULL)");
      for (const name of COMPANIONS) {
        const path = join(dirname(database), name);
        if (existsSync(path)) db.prepare("INSERT INTO _files VALUES (?, ?)").run(name, readFileSync(path, "utf8"));
      }
    });
    publish(scratch, target);
  });
}

/** Checks the copy of a backup, and takes the other files out of it. */
function unpack(copy: string, source: string): [name: string, content: string][] {
  try {
    return using(copy, (db) => {
      const health = db.pragma("integrity_check", { simple: true });
      if (health !== "ok") throw new Refusal(`${source} is damaged: ${health}`);
      pendingMigrations(db, source);
      const files = db.prepare<[], [string, string]>("SELECT name, content FROM _files").raw().all();
      db.exec("DROP TABLE _files");
      return files.filter(([name]) => COMPANIONS.includes(name));
    });
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!/^SQLITE_(NOTADB|CORRUPT|ERROR)/.test(code)) throw error;
    throw new Refusal(`${source} is not a backup of Racecourse, or is damaged (${message}).`);
  }
}

/** Only the sole user of a database can take it out of write-ahead mode. A damaged one has no users. */
function isInUse(database: string): boolean {
  try {
    using(database, (db) => db.pragma("journal_mode = DELETE"));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "SQLITE_BUSY";
  }
}

/** Gives the folder to which the site that was there has been moved, if there was one. */
export function restore(source: string, database: string, replace: boolean): string | undefined {
  const folder = dirname(database);
  if (existsSync(database) && !replace)
    throw new Refusal(`There is a site in ${folder}. Add --replace to move it aside, or name another folder.`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return withScratch(database, (scratch) => {
    copyFileSync(source, scratch);
    const files = unpack(scratch, source);
    if (isInUse(database)) throw new Refusal(`The site in ${folder} is running. Stop it first.`);
    const present = [database, `${database}-wal`, `${database}-shm`, ...COMPANIONS.map((name) => join(folder, name))];
    const old = present.filter((path) => existsSync(path));
    const aside = old.length > 0 ? keepsakeBeside(database, "replaced") : undefined;
    if (aside) {
      mkdirSync(aside);
      for (const path of old) renameSync(path, join(aside, basename(path)));
    }
    for (const [name, content] of files) writeFileSync(join(folder, name), content, { mode: 0o600 });
    publish(scratch, database);
    return aside;
  });
}
