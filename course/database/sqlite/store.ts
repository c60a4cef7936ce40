import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "../../refusal";
import { automaticBackupPath, openFile, ScratchFile, unpack } from "../backup";
import { PrismaClient } from "../generated/client";
import { CLIENT_OPTIONS, DEFAULT_ADDRESS, type Store } from "../store";
import { SerialSqlite } from "./adapter";
import { backUpFolder, databaseIn, isInUse, moveAside, movedMarkerIn, SETTINGS_FILES } from "./folder";
import { migrate, pendingIn } from "./migrate";

function takeFiles(backup: string): [name: string, content: string][] {
  using db = openFile(backup);
  const files = db.prepare<[], [string, string]>("SELECT name, content FROM _files").raw().all();
  db.exec("DROP TABLE _files");
  return files.filter(([name]) => SETTINGS_FILES.includes(name));
}

export function sqliteStore(folder: string): Store {
  const database = databaseIn(folder);
  const read = (name: string): string =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "";
  const write = (name: string, content: string): void => writeFileSync(join(folder, name), content, { mode: 0o600 });
  const refuseIfMoved = (): void => {
    if (existsSync(database) || !existsSync(movedMarkerIn(folder))) return;
    const place = readFileSync(movedMarkerIn(folder), "utf8");
    throw new Refusal(`The site in ${folder} has moved to ${place}. Set DATABASE_URL to that.`);
  };
  return {
    name: folder,

    async pending() {
      refuseIfMoved();
      if (!existsSync(database)) return undefined;
      using db = openFile(database);
      return db.prepare("SELECT 1 FROM sqlite_master").get()
        ? pendingIn(db, database).map(({ name }) => name)
        : undefined;
    },

    async open(_, address) {
      refuseIfMoved();
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!read("secret")) write("secret", randomBytes(32).toString("hex"));
      // The file is written only if it changes, so that the site can start on a full disk.
      if (address && address !== read("address")) write("address", address);
      new Database(database).exec("PRAGMA journal_mode = WAL").close();
      migrate(database, {
        beforeChange: (first) => backUpFolder(folder, automaticBackupPath(folder, `before-${first}.backup`)),
      });
      const db = new PrismaClient({ adapter: new SerialSqlite(database), ...CLIENT_OPTIONS });
      return {
        dialect: "sqlite",
        db,
        secret: read("secret"),
        address: read("address") || DEFAULT_ADDRESS,
        relay: () => {},
        close: () => db.$disconnect(),
      };
    },

    backUp: async (target) => backUpFolder(folder, target),

    async restore(source, replace) {
      if (existsSync(database) && !replace)
        throw new Refusal(`There is a site in ${folder}. Add --replace to move it aside, or name another folder.`);
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      using scratch = new ScratchFile(database);
      unpack(source, scratch.file);
      const files = takeFiles(scratch.file);
      if (isInUse(folder)) throw new Refusal(`The site in ${folder} is running. Stop it first.`);
      const aside = moveAside(folder, "replaced");
      for (const [name, content] of files) write(name, content);
      scratch.publish();
      return aside;
    },
  };
}
