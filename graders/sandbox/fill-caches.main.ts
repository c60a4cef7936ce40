// The build runs this, under the sandbox's flags, to write the code caches of the bundles that its arguments name.
import { setFlagsFromString } from "node:v8";
import { compileBundle, saveCache } from "./code-cache";

for (const file of process.argv.slice(2)) {
  // This compiles every function at once. A cache records the flags, so they are put back before it is written.
  setFlagsFromString("--no-lazy");
  const script = compileBundle(file);
  setFlagsFromString("--lazy");
  saveCache(file, script);
}
