// Runs a script that imports the project's TypeScript: `node cli/setup/run.mjs <script.ts> [arguments]`.
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureCommand, ensureDependencies } from "./ensure.mjs";

ensureDependencies();
ensureCommand();
const [script] = process.argv.splice(2, 1);
const outfile = resolve("dist/scripts", `${basename(script)}.mjs`);
const { build } = await import("esbuild");
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  packages: "external",
});
await import(pathToFileURL(outfile).href);
