// Bundles Monaco and its workers into public/editor, which only pages with an editor load. It also copies
// KaTeX's style sheet and fonts into public/katex, which only pages with a formula load.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** @type {Record<string, string>} */
const declarations = {};
/** @param {string} name */
function addLibrary(name) {
  const text = readFileSync(`node_modules/typescript/lib/lib.${name}.d.ts`, "utf8");
  declarations[`/lib.${name}.d.ts`] = text;
  for (const [, other] of text.matchAll(/<reference lib="(.+?)"/g))
    if (!declarations[`/lib.${other}.d.ts`]) addLibrary(other);
}

for (const name of ["es2023", "esnext.disposable"]) addLibrary(name);
for (const name of ["sync", "console"]) {
  declarations[`/${name}.d.ts`] = readFileSync(`graders/compile/declarations/${name}.d.ts`, "utf8");
}
for (const name of readdirSync("graders/authoring")) {
  declarations[`/node_modules/racecourse/authoring/${name}`] = readFileSync(`graders/authoring/${name}`, "utf8");
}
await build({
  entryPoints: {
    editor: "app/editor/editor.ts",
    "language.worker": "app/editor/language.worker.ts",
    "editor.worker": "./node_modules/monaco-editor/esm/vs/editor/editor.worker.js",
  },
  outdir: "public/editor",
  bundle: true,
  minify: true,
  format: "esm",
  loader: { ".ttf": "file" },
  define: { DECLARATIONS: JSON.stringify(declarations) },
  logLevel: "error",
});
await build({
  entryPoints: { katex: fileURLToPath(import.meta.resolve("katex/dist/katex.min.css")) },
  outdir: "public/katex",
  bundle: true,
  minify: true,
  // Each font comes in three formats, and every browser takes the first.
  loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
  logLevel: "error",
});
