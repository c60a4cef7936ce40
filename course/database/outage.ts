// Tells storage outages, such as a full disk or an unreachable database, from bugs. Outages are waited out or explained
// to the user.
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
    /reach database|DatabaseNotReachable|ECONNREFUSED|terminating connection|Connection terminated|connection error|closed the connection|ConnectionClosed|database system is|when trying to connect|not queryable/,
    "The database cannot be reached",
  ],
];

/** Describes the outage behind an error, or gives undefined if the error is not an outage. */
export function outageIn(error: unknown): string | undefined {
  return OUTAGES.find(([pattern]) => error instanceof Error && pattern.test(error.message))?.[1];
}

/** Gives the refusal to show for a failed request, or undefined if the error is a bug. An outage is also logged. */
export function refusalIn(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const cause = outageIn(error);
  if (!cause) return undefined;
  log.error({ err: error }, `${cause}, so a request was refused.`);
  return new Refusal(`${cause}, so this was not stored. Try again, and tell your instructor if it lasts.`, 503);
}
