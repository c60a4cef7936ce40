import { watch } from "node:fs";
import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** One save causes several file events, which are all over within this time. */
const SETTLE_MS = 100;

/** Yields at once, and after each save. It watches the folder, since many editors save by replacing the file. */
export async function* saves(path: string): AsyncGenerator<void> {
  let saved = (): void => {};
  const watcher = watch(dirname(path), (_, name) => name === basename(path) && saved());
  try {
    for (;;) {
      const next = new Promise<void>((resolve) => {
        saved = resolve;
      });
      yield;
      await next;
      await sleep(SETTLE_MS);
    }
  } finally {
    watcher.close();
  }
}
