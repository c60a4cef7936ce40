import { log } from "../../course/runtime/log";

/**
 * Gives a signal that aborts at the first SIGINT or SIGTERM. Later ones are ignored, because npm forwards a signal that
 * the terminal has already sent.
 */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      log.info({ signal }, "stopping");
      stop.abort();
    });
  }
  return stop.signal;
}
