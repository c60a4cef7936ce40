import { destination, levels, pino, stdTimeFunctions } from "pino";

const { LOG_LEVEL = "" } = process.env;

/** One line of JSON for each event, on standard error. It must never hold a token, a source or an answer. */
export const log = pino(
  {
    level: LOG_LEVEL in levels.values || LOG_LEVEL === "silent" ? LOG_LEVEL : "info",
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    // Only the stack is logged, because a driver's error object can hold its whole connection.
    serializers: { err: (error: unknown) => (error instanceof Error ? error.stack : String(error)) },
  },
  // A log on a full disk must not stop the site.
  destination({ fd: 2, sync: true, maxLength: 2 ** 20 }).on("error", () => {}),
);
