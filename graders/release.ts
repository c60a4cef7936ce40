import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "./package-root";

let known: string | undefined;

/** The package's version and a hash of the graders' code. Two installations that agree on it grade alike. */
export function release(): string {
  if (known) return known;
  const hash = createHash("sha256");
  const bundles = readdirSync(packagePath("dist", "sandbox")).filter((name) => name.endsWith("js"));
  for (const name of bundles.sort()) hash.update(readFileSync(packagePath("dist", "sandbox", name)));
  known = `${JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version}+${hash.digest("hex").slice(0, 8)}`;
  return known;
}
