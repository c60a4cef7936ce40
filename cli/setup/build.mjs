// Bundles the command line, the sandbox's programs (`*.main.ts`) and the scripts of its realms (`*.realm.ts`).
import { build } from "esbuild";

const common = { bundle: true, target: "node20", logLevel: "warning" };
const node = { ...common, platform: "node" };

// A global of a `vm` context is slow to look up, so a realm's script binds the common ones once.
const BOUND = "Array, Atomics, Int32Array, JSON, Map, Math, Number, Object, Reflect, String, Symbol";

await Promise.all([
  build({
    ...node,
    entryPoints: { cli: "cli/main.ts" },
    outdir: "dist",
    splitting: true,
    format: "esm",
    packages: "external",
  }),
  build({
    ...node,
    entryPoints: ["graders/sandbox/*.main.ts"],
    outdir: "dist/sandbox",
    outExtension: { ".js": ".cjs" },
    external: ["typescript"],
  }),
  build({
    ...common,
    entryPoints: ["graders/**/*.realm.ts"],
    entryNames: "[name]",
    outdir: "dist/sandbox",
    format: "iife",
    globalName: "api",
    banner: { js: `"use strict"; (() => { const { ${BOUND} } = globalThis;` },
    footer: { js: "return api; })()" },
  }),
]);
