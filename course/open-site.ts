import { EventEmitter } from "node:events";
import { release } from "../graders/installation/release";
import { setAuth } from "./accounts/auth";
import { createAuth } from "./accounts/create-auth";
import { openMailer, setMailer } from "./accounts/mail";
import type { Connection } from "./database/connection";
import { setConnection } from "./database/connection";
import { storeFor } from "./database/store";
import type { Fields } from "./formats/input";
import { setMetrics } from "./operations/metrics";
import { createMetrics } from "./operations/prometheus";
import { setEvents } from "./runtime/events";
import { setIdentity } from "./runtime/identity";

/**
 * Opens the site's database, creating or migrating it if need be, and gives each part of course/ its process-wide
 * state. Without `statedUrl`, the site's address is the one at which it was last served.
 */
export async function openSite(folder: string, statedUrl: string | undefined, env: Fields): Promise<Connection> {
  const emitter = new EventEmitter().setMaxListeners(0);
  const mailer = openMailer(env);
  const store = await storeFor(folder, env);
  const { address: url, secret, relay, ...connection } = await store.open(emitter, statedUrl);
  setConnection(connection);
  setEvents({ emitter, relay });
  setIdentity({ url, release: release() });
  setAuth({
    auth: createAuth(connection, secret, url, env),
    providerName: env.OIDC_ISSUER ? env.OIDC_NAME || "your institution" : undefined,
  });
  setMailer(mailer);
  setMetrics(createMetrics(env.METRICS_TOKEN));
  return connection;
}
