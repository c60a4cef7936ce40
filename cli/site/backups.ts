// The commands `backup`, `restore` and `move`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TemporaryPath } from "../../course/database/backup";
import { isInUse, moveAside, movedMarkerIn } from "../../course/database/sqlite/folder";
import { storeFor } from "../../course/database/store";
import { UsageError } from "../exit";
import { existingStore } from "./existing";

interface Options {
  data: string;
  replace?: boolean;
}

/** Turns a file system error into a usage error, since it is the operator's to fix. */
function withFileErrors<T>(task: string, work: Promise<T>): Promise<T> {
  return work.catch((error: NodeJS.ErrnoException) => {
    throw error.code ? new UsageError(`Cannot ${task}: ${error.message}`) : error;
  });
}

const kept = (aside: string | undefined): string => (aside ? ` The site that was there is now in ${aside}.` : "");

export async function backUpSite(file: string, { data }: Options): Promise<void> {
  await withFileErrors(`back up to ${file}`, (await existingStore(data, process.env)).backUp(file));
  console.log(`Backed up to ${file}. It holds every grade and the site's secret, so keep it private.`);
}

export async function restoreSite(file: string, { data, replace = false }: Options): Promise<void> {
  const store = await storeFor(data, process.env);
  const aside = await withFileErrors(`restore ${file}`, store.restore(file, replace));
  console.log(`Restored to ${store.name}.${kept(aside)}`);
}

export async function moveSite({ data, replace = false }: Options): Promise<void> {
  if (!process.env.DATABASE_URL) throw new UsageError("Set DATABASE_URL to the PostgreSQL database to move to.");
  const [from, to] = [await existingStore(data, {}), await storeFor(data, process.env)];
  if (isInUse(data)) throw new UsageError(`The site in ${data} is running. Stop it first.`);
  using backup = new TemporaryPath(join(data, "moving"));
  const copying = from.backUp(backup.file).then(() => to.restore(backup.file, replace));
  const aside = await withFileErrors("move the site", copying);
  writeFileSync(movedMarkerIn(data), to.name);
  console.log(`Moved to ${to.name}.${kept(aside)} The SQLite files are now in ${moveAside(data, "moved")}.`);
}
