import { EventEmitter } from "node:events";
import { release } from "../graders/installation/release";
import { createAuth } from "./accounts/auth";
import { openMailer } from "./accounts/mail";
import { storeFor } from "./database/store";
import type { Fields } from "./input";
import { createMetrics } from "./operations/metrics";
import { type Site, setSite } from "./site";

/** Opens the site, making whatever it lacks. Without `stated`, its address is the one at which it was last served. */
export async function openSite(folder: string, stated: string | undefined, env: Fields): Promise<Site> {
  const events = new EventEmitter().setMaxListeners(0);
  const mailer = openMailer(env);
  const { address: url, secret, relay, ...connection } = await (await storeFor(folder, env)).open(events, stated);
  const open: Site = {
    ...connection,
    release: release(),
    url,
    auth: createAuth(connection, secret, url, env),
    mailer,
    provider: env.OIDC_ISSUER ? env.OIDC_NAME || "your institution" : undefined,
    events,
    announce: (topic) => {
      events.emit(topic);
      relay(topic);
    },
    metrics: createMetrics(env.METRICS_TOKEN),
    bank: new Map(),
  };
  setSite(open);
  return open;
}
