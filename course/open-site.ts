import { randomBytes } from "node:crypto";
import { EventEmitter } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createAuth } from "./accounts/auth";
import { openMailer } from "./accounts/mail";
import { SerialSqlite } from "./database/adapter";
import { PrismaClient } from "./database/generated/client";
import { migrate } from "./database/migrate";
import type { Fields } from "./input";
import { type Site, setSite } from "./site";

export const databaseIn = (folder: string): string => join(folder, "racecourse.db");

/** Opens the data folder, making whatever it lacks. */
export function openSite(folder: string, url: string, env: Fields = process.env): Site {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const secret = join(folder, "secret");
  if (!existsSync(secret)) writeFileSync(secret, randomBytes(32).toString("hex"), { mode: 0o600 });
  migrate(databaseIn(folder));
  const db = new PrismaClient({
    adapter: new SerialSqlite({ url: databaseIn(folder) }),
    transactionOptions: { maxWait: 20_000, timeout: 20_000 },
  });
  const open: Site = {
    url,
    db,
    auth: createAuth(db, readFileSync(secret, "utf8"), url, env),
    mailer: openMailer(env),
    provider: env.OIDC_ISSUER ? env.OIDC_NAME || "your institution" : undefined,
    events: new EventEmitter().setMaxListeners(0),
    progress: new Map(),
    bank: new Map(),
  };
  setSite(open);
  return open;
}
