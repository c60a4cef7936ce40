import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Resolves a path inside the installed package, whether this code runs from source or from a bundle. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "cli", "racecourse.js"))) {
    if (dirname(folder) === folder) throw new Error("The racecourse package has lost its cli folder.");
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}
