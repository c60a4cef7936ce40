// The files of a site that is kept in its data folder.
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { automaticBackupPath, CREATE_FILES_TABLE, newBackup, openFile } from "../backup";

const DATABASE = "racecourse.db";
export const SETTINGS_FILES = ["secret", "address"];

export const databaseIn = (folder: string): string => join(folder, DATABASE);

export function backUpFolder(folder: string, target: string): void {
  using scratch = newBackup(target);
  {
    using db = openFile(databaseIn(folder));
    db.prepare("VACUUM INTO ?").run(scratch.file);
    using copy = openFile(scratch.file);
    copy.exec(CREATE_FILES_TABLE);
    for (const name of SETTINGS_FILES.filter((name) => existsSync(join(folder, name))))
      copy.prepare("INSERT INTO _files VALUES (?, ?)").run(name, readFileSync(join(folder, name), "utf8"));
  }
  scratch.publish();
}

/**
 * Whether another process has the database open. SQLite leaves write-ahead mode only for its sole user, which makes
 * that a test. A damaged database counts as not in use.
 */
export function isInUse(folder: string): boolean {
  try {
    using db = openFile(databaseIn(folder));
    db.pragma("journal_mode = DELETE");
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "SQLITE_BUSY";
  }
}

/** Moves the site's files into a new backup folder, and gives that folder. Gives undefined if there were no files. */
export function moveAside(folder: string, reason: string): string | undefined {
  const names = [DATABASE, `${DATABASE}-wal`, `${DATABASE}-shm`, ...SETTINGS_FILES];
  const present = names.filter((name) => existsSync(join(folder, name)));
  if (present.length === 0) return undefined;
  const aside = automaticBackupPath(folder, reason);
  mkdirSync(aside);
  for (const name of present) renameSync(join(folder, name), join(aside, name));
  return aside;
}

/**
 * The file that says where a site has moved to, so that forgetting DATABASE_URL does not start an empty site in its
 * place.
 */
export const movedMarkerIn = (folder: string): string => join(folder, "moved");
