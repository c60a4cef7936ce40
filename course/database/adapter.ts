// The stock adapter has one connection and lets a plain query join another request's open transaction, where a
// rollback undoes it. It also begins transactions deferred, so that they fail when another process writes first.
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import type { SqlDriverAdapter, Transaction } from "@prisma/driver-adapter-utils";

export class SerialSqlite extends PrismaBetterSqlite3 {
  override async connect(): Promise<SqlDriverAdapter> {
    const inner = await super.connect();
    // The driver throws where it should reject, which would skip the release of the lock.
    const run = async (script: string): Promise<void> => inner.executeScript(script);
    await run("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;");
    let last = Promise.resolve();
    const lock = (): Promise<() => void> =>
      new Promise((granted) => {
        last = last.then(() => new Promise<void>((release) => granted(release)));
      });
    const inTurn = async <T>(work: () => Promise<T>): Promise<T> => {
      const release = await lock();
      try {
        return await work();
      } finally {
        release();
      }
    };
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
      startTransaction,
      queryRaw: (query) => inTurn(() => inner.queryRaw(query)),
      executeRaw: (query) => inTurn(() => inner.executeRaw(query)),
      executeScript: (script) => inTurn(() => run(script)),
      dispose: () => inner.dispose(),
    };
  }
}
