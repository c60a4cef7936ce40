import { Refusal } from "../refusal";

const TROUBLES: [RegExp, string][] = [
  [/disk is full|SQLITE_FULL/, "The server's disk is full"],
  [/disk I\/O error|SQLITE_IOERR/, "The server cannot write to its disk"],
  [/database is locked|SQLITE_BUSY|Operation has timed out|Unable to start a transaction/, "The database is busy"],
];

/** What to tell the user of a failed request, unless it is a fault in the code. Trouble with storage is logged too. */
export function refusalIn(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const [, cause] = TROUBLES.find(([pattern]) => error instanceof Error && pattern.test(error.message)) ?? [];
  if (!cause) return undefined;
  console.error(`${cause}, so a request was refused.`);
  return new Refusal(`${cause}, so this was not stored. Try again, and tell your instructor if it lasts.`, 503);
}
