import { Refusal } from "../refusal";
import { log } from "../runtime/log";

const OUTAGES: [RegExp, string][] = [
  [/disk is full|SQLITE_FULL|No space left on device/, "The server's disk is full"],
  [/disk I\/O error|SQLITE_IOERR/, "The server cannot write to its disk"],
  [
    /database is locked|SQLITE_BUSY|Operation has timed out|Unable to start a transaction|expired transaction|lock timeout|write ?conflict|too many (database )?connections/i,
    "The database is busy",
  ],
  [
    /reach database|DatabaseNotReachable|ECONNREFUSED|terminating connection|Connection terminated|connection error|closed the connection|ConnectionClosed|database system is|when trying to connect|not queryable|session could not be read/,
    "The database cannot be reached",
  ],
];

/** What is wrong with the storage, unless the error is a fault in the code. */
export function outageIn(error: unknown): string | undefined {
  return OUTAGES.find(([pattern]) => error instanceof Error && pattern.test(error.message))?.[1];
}

/** What to tell the user of a failed request, unless it is a fault in the code. Trouble with storage is logged too. */
export function refusalIn(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const cause = outageIn(error);
  if (!cause) return undefined;
  log.error({ err: error }, `${cause}, so a request was refused.`);
  return new Refusal(`${cause}, so this was not stored. Try again, and tell your instructor if it lasts.`, 503);
}
