// Wraps Prisma's SQLite adapter to mend three faults. The stock adapter has one connection, and lets a plain query join
// another request's open transaction, where a rollback would undo it. It begins transactions deferred, so they fail
// when another process writes first. And it blocks the whole server while it waits for another process's lock.
import { setTimeout as sleep } from "node:timers/promises";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import type { SqlDriverAdapter, Transaction } from "@prisma/driver-adapter-utils";
import { reuseStatements } from "./statements";

const LOCKED_MS = 5000;

/** Retries `work` while another process has the database locked, for up to five seconds. */
async function retryWhileBusy<T>(work: () => Promise<T>): Promise<T> {
  for (const deadline = performance.now() + LOCKED_MS; ; await sleep(5 + 20 * Math.random())) {
    try {
      return await work();
    } catch (error) {
      const { cause } = error as { cause?: { originalCode?: string } };
      if (!cause?.originalCode?.startsWith("SQLITE_BUSY") || performance.now() > deadline) throw error;
    }
  }
}

export class SerialSqlite extends PrismaBetterSqlite3 {
  constructor(url: string) {
    super({ url, timeout: 0 });
  }

  override async connect(): Promise<SqlDriverAdapter> {
    const inner = await super.connect();
    reuseStatements(Reflect.get(inner, "client"));
    // The driver throws synchronously, which would skip the release of the lock. This wrapper turns that into a
    // rejection.
    const run = async (script: string): Promise<void> => inner.executeScript(script);
    await retryWhileBusy(() => run("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;"));
    let last = Promise.resolve();
    const lock = (): Promise<() => void> =>
      new Promise((granted) => {
        last = last.then(() => new Promise<void>((release) => granted(release)));
      });
    const withLock = <T>(work: () => Promise<T>): Promise<T> =>
      retryWhileBusy(async () => {
        const release = await lock();
        try {
          return await work();
        } finally {
          release();
        }
      });
    const { provider, adapterName } = inner;

    const startTransaction = async (): Promise<Transaction> => {
      const release = await lock();
      await run("BEGIN IMMEDIATE").catch((error: unknown) => {
        release();
        throw error;
      });
      // SQLite has already rolled back after some errors, and then refuses to do it again.
      const undo = (): Promise<void> => run("ROLLBACK").catch(() => {});
      const commit = (): Promise<void> =>
        run("COMMIT").catch(async (error: unknown) => {
          await undo();
          throw error;
        });
      return {
        provider,
        adapterName,
        options: { usePhantomQuery: true },
        queryRaw: (query) => inner.queryRaw(query),
        executeRaw: (query) => inner.executeRaw(query),
        commit: () => commit().finally(release),
        rollback: () => undo().finally(release),
      };
    };

    return {
      provider,
      adapterName,
      startTransaction: () => retryWhileBusy(startTransaction),
      queryRaw: (query) => withLock(() => inner.queryRaw(query)),
      executeRaw: (query) => withLock(() => inner.executeRaw(query)),
      executeScript: (script) => withLock(() => run(script)),
      dispose: () => inner.dispose(),
    };
  }
}
