import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "./package-root";

let known: string | undefined;

/**
 * Identifies this build by the package's version and a hash of its bundles, which do not include the web pages. Two
 * installations with the same release grade alike.
 */
export function release(): string {
  if (known) return known;
  const hash = createHash("sha256");
  for (const folder of [packagePath("dist"), packagePath("dist", "sandbox")]) {
    const bundles = readdirSync(folder).filter((name) => name.endsWith("js"));
    for (const name of bundles.sort()) hash.update(readFileSync(join(folder, name)));
  }
  known = `${JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version}+${hash.digest("hex").slice(0, 8)}`;
  return known;
}
