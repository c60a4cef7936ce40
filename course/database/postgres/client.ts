// The site's rules read and then write in one transaction, and rely on nothing changing in between. PostgreSQL runs
// serialisable transactions in parallel and aborts those that conflict, so they are retried here.
//
// Every transaction takes a shared lock on one table. After two conflicts it takes that lock exclusively and runs
// alone, so a long transaction, such as applying a regrade, cannot be starved by a stream of short ones.

import { PrismaPg } from "@prisma/adapter-pg";
import type { SqlDriverAdapter, SqlQuery, SqlQueryable } from "@prisma/driver-adapter-utils";
import type { Pool } from "pg";
import type { Transaction } from "../connection";
import type { PrismaClient } from "../generated/client";
import { CLIENT_OPTIONS } from "../store";
import { PrismaClient as PostgresClient } from "./generated/client";
import { escaped, unescaped } from "./text";

const [SHARED_TRIES, TRIES] = [2, 6];

function escaping<Inner extends SqlQueryable>(inner: Inner): Inner {
  const [ask, execute] = [inner.queryRaw.bind(inner), inner.executeRaw.bind(inner)];
  const safe = (query: SqlQuery): SqlQuery => ({ ...query, args: query.args.map(escaped) });
  inner.executeRaw = (query) => execute(safe(query));
  inner.queryRaw = async (query) => {
    const result = await ask(safe(query));
    return { ...result, rows: result.rows.map((row) => row.map(unescaped)) };
  };
  return inner;
}

/**
 * Prisma sends the parts of one query concurrently, but a transaction has one connection, which must get them one at a
 * time.
 */
function oneAtATime<Inner extends SqlQueryable>(inner: Inner): Inner {
  let last: Promise<unknown> = Promise.resolve();
  const serialised =
    <Result>(send: (query: SqlQuery) => Promise<Result>) =>
    (query: SqlQuery): Promise<Result> => {
      const result = last.then(() => send(query));
      last = result.catch(() => {});
      return result;
    };
  return Object.assign(inner, { queryRaw: serialised(inner.queryRaw), executeRaw: serialised(inner.executeRaw) });
}

class Adapter extends PrismaPg {
  override async connect(): ReturnType<PrismaPg["connect"]> {
    const inner = escaping(await super.connect());
    const start: SqlDriverAdapter["startTransaction"] = inner.startTransaction.bind(inner);
    inner.startTransaction = async (level) => oneAtATime(escaping(await start(level)));
    return inner;
  }
}

/**
 * A unique-key violation (P2002) counts as a conflict too, because another transaction may just have inserted that key.
 */
function isConflict(error: unknown): boolean {
  const { code, meta, cause } = error as { code?: string; meta?: object; cause?: object };
  return code === "P2034" || code === "P2002" || JSON.stringify([meta, cause]).includes("TransactionWriteConflict");
}

export function postgresClient(pool: Pool): PrismaClient {
  const client = new PostgresClient({ adapter: new Adapter(pool), ...CLIENT_OPTIONS });
  async function $transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      // A table lock is taken before the transaction's snapshot, which an advisory lock would not be.
      const tableLock = `LOCK TABLE _prisma_migrations IN ${tries > SHARED_TRIES ? "EXCLUSIVE" : "ROW SHARE"} MODE`;
      try {
        return await client.$transaction(
          (tx) => tx.$executeRawUnsafe(tableLock).then(() => work(tx as unknown as Transaction)),
          { isolationLevel: "Serializable" },
        );
      } catch (error) {
        if (tries === TRIES || !isConflict(error)) throw error;
      }
    }
  }
  // The cast is safe, because the SQLite and PostgreSQL clients are generated from one schema.
  return client.$extends({ client: { $transaction } }) as unknown as PrismaClient;
}
