// Compiles bundles from V8's code cache. Parsing them anew would take longer than grading a wrong submission does. V8
// ignores a cache from another version or other flags.

import { isAscii } from "node:buffer";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

/** A realm's bundle is a script. The others are CommonJS, and become a function that evaluates the module. */
export function compileBundle(file: string): Script {
  const bytes = readFileSync(file);
  const text = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const code = file.endsWith(".cjs") ? `(function (module, require, __filename, __dirname) {${text}\n})` : text;
  const cache = `${file}.cache`;
  return new Script(code, { filename: file, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
}

/** Writes the bundle's cache, with every function that has been compiled so far. */
export function saveCache(file: string, script: Script): void {
  writeFileSync(`${file}.cache`, script.createCachedData());
}

export function loadBundle<Exports>(file: string, script = compileBundle(file)): Exports {
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(file), file, dirname(file));
  return module.exports;
}
