// Where a site's records are kept: SQLite in the data folder, or the PostgreSQL database of DATABASE_URL.

import type { EventEmitter } from "node:events";
import type { Fields } from "../formats/input";
import { Refusal } from "../refusal";
import type { Connection } from "./connection";

interface OpenStore extends Connection {
  /** The key that signs sessions. */
  secret: string;
  /** The address at which users last reached the site. */
  address: string;
  /** Emits `topic` in every other process that has the site open. */
  relay(topic: string): void;
}

export interface Store {
  /** Names the store in messages. It never includes a password. */
  name: string;
  /** Gives the migrations that the site lacks, or undefined if there is no site. It changes nothing. */
  pending(): Promise<string[] | undefined>;
  /**
   * Creates the site if there is none, and backs it up and migrates it if it is out of date. `address` replaces the
   * stored address.
   */
  open(events: EventEmitter, address?: string): Promise<OpenStore>;
  /** Writes a backup to `target`. It is safe to call while the site is running. */
  backUp(target: string): Promise<void>;
  /** Restores a backup. If it replaced a site, it gives the path at which that site is kept. */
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
