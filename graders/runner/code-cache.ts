// Runs a bundle from V8's code cache. The compiler is megabytes of JavaScript, and parsing it would take longer than
// checking a submission does. V8 ignores a cache from another version or other flags.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

/** `save` writes the cache, with every function that has run by then. */
export function loadCached<Exports>(file: string): { exports: Exports; save(): void } {
  const cache = `${file}.cache`;
  // Bundles are ASCII, and Latin-1 is the quickest way to read that.
  const text = `(function (module, require, __filename, __dirname) {${readFileSync(file, "latin1")}\n})`;
  const script = new Script(text, { filename: file, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(file), file, dirname(file));
  return { exports: module.exports, save: () => writeFileSync(cache, script.createCachedData()) };
}
