import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { Client, type ClientBase } from "pg";
import { Refusal } from "../../refusal";
import { automaticBackupPath, CREATE_FILES_TABLE, newBackup, openFile, ScratchFile, unpack } from "../backup";
import { CREATE_HISTORY_TABLE, pendingMigrations, SELECT_APPLIED } from "../migrations";
import { databaseIn } from "../sqlite/folder";
import { migrate } from "../sqlite/migrate";
import { DEFAULT_ADDRESS, type Store } from "../store";
import { postgresClient } from "./client";
import { copyIn, copyOut } from "./copy";
import { openPool } from "./pool";
import { PRESENCE_LOCK, Signals } from "./signals";

/** An advisory lock that lets only one process at a time migrate or restore the site. */
const STARTUP_LOCK = PRESENCE_LOCK + 1;

async function appliedIn(client: ClientBase): Promise<string[]> {
  const { rows } = await client.query("SELECT to_regclass('_prisma_migrations') AS history");
  return rows[0].history ? (await client.query(SELECT_APPLIED)).rows.map((row) => row.migration_name) : [];
}

/** The store for the PostgreSQL database at `url`. Automatic backups are written to `folder`. */
export function postgresStore(url: string, folder: string): Store {
  const { host, pathname } = new URL(url);
  const name = `PostgreSQL at ${host}${pathname}`;
  const settings = { connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true };

  /**
   * Runs `work` in a transaction on a new connection. If `work` throws, closing the connection rolls the transaction
   * back.
   */
  async function inTransaction<T>(work: (client: ClientBase) => Promise<T>, mode = ""): Promise<T> {
    const client = new Client(settings).on("error", () => {});
    await client.connect().catch(({ message, code }: NodeJS.ErrnoException) => {
      throw new Refusal(`Cannot connect to ${name}: ${message || code}.`, 503);
    });
    try {
      await client.query(`BEGIN ${mode}`);
      const result = await work(client);
      await client.query("COMMIT");
      return result;
    } catch (error) {
      // An error with a severity comes from PostgreSQL itself, as for a missing privilege, and is the operator's to
      // fix.
      throw Object.hasOwn(error as Error, "severity") ? new Refusal(`${name}: ${(error as Error).message}.`) : error;
    } finally {
      await client.end();
    }
  }

  async function backUp(target: string): Promise<void> {
    using scratch = newBackup(target);
    await inTransaction(async (client) => {
      const applied = await appliedIn(client);
      pendingMigrations(applied, "postgresql", name);
      migrate(scratch.file, { upTo: applied.at(-1) });
      using backup = openFile(scratch.file);
      backup.exec(CREATE_FILES_TABLE);
      await copyOut(client, backup);
    }, "ISOLATION LEVEL REPEATABLE READ READ ONLY");
    scratch.publish();
  }

  async function lockAndReadHistory(client: ClientBase): Promise<string[]> {
    await client.query(`SELECT pg_advisory_xact_lock(${STARTUP_LOCK})`);
    return appliedIn(client);
  }

  /** Keeps other processes out until the transaction ends, backs up the site, and gives the backup's path. */
  async function takeOver(client: ClientBase, reason: string): Promise<string> {
    const { rows } = await client.query(`SELECT pg_try_advisory_xact_lock(${PRESENCE_LOCK}) AS alone`);
    if (!rows[0].alone) throw new Refusal(`The site in ${name} is running. Stop all of its web processes first.`);
    const backupPath = automaticBackupPath(folder, `${reason}.backup`);
    await backUp(backupPath);
    return backupPath;
  }

  async function upgrade(client: ClientBase, applied: string[]): Promise<void> {
    for (const { sql, record } of pendingMigrations(applied, "postgresql", name))
      await client.query([CREATE_HISTORY_TABLE, CREATE_FILES_TABLE, sql, record].join(";"));
  }

  async function prepare(client: ClientBase, address?: string): Promise<{ secret: string; address?: string }> {
    const applied = await lockAndReadHistory(client);
    if (applied.length === 0 && existsSync(databaseIn(folder)))
      throw new Refusal(`${name} is empty, and ${folder} holds a site. Run "racecourse move", or name another folder.`);
    const [first] = pendingMigrations(applied, "postgresql", name);
    if (first && applied.length > 0) await takeOver(client, `before-${first.name}`);
    await upgrade(client, applied);
    const insert = "INSERT INTO _files VALUES ($1, $2) ON CONFLICT (name) DO";
    await client.query(`${insert} NOTHING`, ["secret", randomBytes(32).toString("hex")]);
    if (address) await client.query(`${insert} UPDATE SET content = $2`, ["address", address]);
    return (await client.query("SELECT json_object_agg(name, content) AS files FROM _files")).rows[0].files;
  }

  return {
    name,
    backUp,

    async pending() {
      const applied = await inTransaction(appliedIn);
      return applied.length > 0 ? pendingMigrations(applied, "postgresql", name).map((one) => one.name) : undefined;
    },

    async open(events, stated) {
      const { secret, address = DEFAULT_ADDRESS } = await inTransaction((client) => prepare(client, stated));
      const pool = openPool(settings);
      const [db, signals] = [postgresClient(pool), new Signals(pool, events)];
      await signals.listen();
      return {
        dialect: "postgresql",
        db,
        secret,
        address,
        relay: (topic) => signals.send(topic),
        close: () => Promise.all([db.$disconnect(), signals.close()]).then(() => pool.end()),
      };
    },

    async restore(source, replace) {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      using scratch = new ScratchFile(join(folder, "restoring"));
      unpack(source, scratch.file);
      migrate(scratch.file);
      using backup = openFile(scratch.file);
      return await inTransaction(async (client) => {
        const applied = await lockAndReadHistory(client);
        if (applied.length > 0 && !replace)
          throw new Refusal(`There is a site in ${name}. Add --replace to back it up and replace it.`);
        const backupPath = applied.length > 0 ? await takeOver(client, "replaced") : undefined;
        await upgrade(client, applied);
        await copyIn(client, backup);
        return backupPath;
      });
    },
  };
}
