// How the rest of course/ reaches the open database.
import { ProcessWide } from "../runtime/process-wide";
import type { Prisma, PrismaClient } from "./generated/client";

export type Transaction = Prisma.TransactionClient;

export interface Connection {
  dialect: "sqlite" | "postgresql";
  /** Transactions are serialisable. A transaction that conflicts is run again, so it must change only the database. */
  db: PrismaClient;
  close(): Promise<void>;
}

const current = new ProcessWide<Connection>("database");

export const setConnection = (connection: Connection): void => current.set(connection);

export const database = (): PrismaClient => current.get().db;

export const databaseDialect = (): Connection["dialect"] => current.get().dialect;
