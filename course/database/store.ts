// Where a site's records are kept: SQLite in the data folder, or the PostgreSQL database of DATABASE_URL.

import type { EventEmitter } from "node:events";
import type { Fields } from "../formats/input";
import { Refusal } from "../refusal";
import type { Connection } from "./connection";

export interface OpenStore extends Connection {
  /** The key that signs sessions. */
  secret: string;
  /** Where users last reached the site. */
  address: string;
  /** Emits `topic` in every other process that has the site open. */
  relay(topic: string): void;
}

export interface Store {
  /** For messages. It holds no password. */
  name: string;
  /** The migrations that the site lacks, or nothing if there is no site. It changes nothing. */
  pending(): Promise<string[] | undefined>;
  /** Makes the site, or backs it up and migrates it. An `address` replaces the stored one. */
  open(events: EventEmitter, address?: string): Promise<OpenStore>;
  /** The site may be running. */
  backUp(target: string): Promise<void>;
  /** Gives the place where the site that was there is kept, if there was one. */
  restore(source: string, replace: boolean): Promise<string | undefined>;
}

export const DEFAULT_ADDRESS = "http://127.0.0.1:3000";
/** With any other format of errors, Prisma takes a stack trace for every query. */
export const CLIENT_OPTIONS = {
  errorFormat: "minimal",
  transactionOptions: { maxWait: 20_000, timeout: 20_000 },
} as const;

export async function storeFor(folder: string, { DATABASE_URL: url }: Fields): Promise<Store> {
  if (!url) return (await import("./sqlite/store")).sqliteStore(folder);
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url))
    throw new Refusal("DATABASE_URL must be like postgresql://user:password@host/name. Unset it to use SQLite.");
  return (await import("./postgres/store")).postgresStore(url, folder);
}
