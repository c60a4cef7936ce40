import { log } from "../../course/runtime/log";

/** Aborts at the first SIGINT or SIGTERM. Later ones are ignored, since npm passes on what a terminal has sent already. */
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
