import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The headless shell comes first, since the tests need no windows. */
const NAMES = ["chromium-headless-shell", "chromium", "google-chrome"];

/** @returns {string | undefined} A Chromium on the path. Without one, Playwright uses its own. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
