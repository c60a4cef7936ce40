import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @returns {string | undefined} A Chromium on the path. Without one, Playwright uses its own. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return ["chromium", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
