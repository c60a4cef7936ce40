import { backUp, restore } from "../../course/database/backup";
import { databaseIn } from "../../course/open-site";
import { UsageError } from "../exit";
import { existingDatabase } from "./existing";

/** A file that cannot be read or written is the operator's to fix. */
function onDisk<T>(task: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new UsageError(`Cannot ${task}: ${message}`) : error;
  }
}

export function backUpSite(file: string, { data }: { data: string }): void {
  onDisk(`back up to ${file}`, () => backUp(existingDatabase(data), file));
  console.log(`Backed up to ${file}. It holds every grade and the site's secret, so keep it private.`);
}

export function restoreSite(file: string, { data, replace = false }: { data: string; replace?: boolean }): void {
  const aside = onDisk(`restore ${file}`, () => restore(file, databaseIn(data), replace));
  console.log(`Restored to ${data}.${aside ? ` The site that was there is now in ${aside}.` : ""}`);
}
