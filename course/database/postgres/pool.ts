import { type ClientConfig, Pool, type PoolClient } from "pg";
import { log } from "../../runtime/log";

/** A connection that is in use for this long is destroyed. No transaction may last as long. */
const MAX_CHECKOUT_MS = 25_000;

/** Opens a pool with timeouts, so that neither a frozen web process nor a frozen database blocks the other for long. */
export function openPool(settings: ClientConfig): Pool {
  const pool = new Pool({ ...settings, lock_timeout: 15_000, idle_in_transaction_session_timeout: 30_000 });
  // The driver's own timeout would return a connection to the pool with its transaction still open.
  const timers = new WeakMap<PoolClient, NodeJS.Timeout>();
  return pool
    .on("acquire", (client) =>
      timers.set(client, setTimeout(() => client.connection.stream.destroy(), MAX_CHECKOUT_MS).unref()),
    )
    .on("release", (_, client) => clearTimeout(timers.get(client)))
    .on("error", ({ message }) => log.warn({ cause: message }, "An idle connection to PostgreSQL was lost."));
}
