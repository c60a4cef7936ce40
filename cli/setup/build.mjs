// Bundles the command line, the page that it writes, the sandbox's programs (`*.main.ts`) and the scripts of its realms (`*.realm.ts`).
import { execFileSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { SNAPSHOT, V8_FLAGS } from "../../graders/sandbox/engine.mjs";

const common = { bundle: true, target: "node20", logLevel: "warning" };
const node = { ...common, platform: "node" };

// The names of the command's chunks change with their contents, and old ones would be packed too.
for (const name of readdirSync("dist").filter((name) => name.endsWith(".js"))) rmSync(`dist/${name}`);

// V8 would take an old cache for that of a new bundle, if the two bundles had the same length.
rmSync("dist/sandbox", { recursive: true, force: true });

await Promise.all([
  build({
    ...common,
    entryPoints: { page: "app/debugger/page.standalone.tsx" },
    outdir: "dist",
    target: "es2023",
    minify: true,
    define: { "process.env.NODE_ENV": '"production"' },
  }),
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
    entryPoints: ["graders/**/*.main.ts"],
    entryNames: "[name]",
    outdir: "dist/sandbox",
    outExtension: { ".js": ".cjs" },
  }),
  build({ ...node, entryPoints: ["graders/compile/compiler.ts"], outfile: "dist/sandbox/compiler.cjs", minify: true }),
  build({
    ...common,
    entryPoints: ["graders/**/*.realm.ts"],
    entryNames: "[name]",
    outdir: "dist/sandbox",
    format: "iife",
    globalName: "api",
    banner: { js: '"use strict"; (() => {' },
    footer: { js: "return api; })()" },
  }),
]);

const underFlags = (/** @type {string[]} */ ...args) => execFileSync(process.execPath, [...V8_FLAGS, ...args]);
// The compiler's cache gets the functions that compiling two solutions needs, which are a small part of them all.
underFlags(
  "dist/sandbox/compiler.main.cjs",
  "graders/compile/declarations",
  "node_modules/typescript/lib",
  "problems/lock-free-queue/solutions/checks-the-tail-late.ts",
  "problems/bounded-queue/solutions/one-condition.ts",
);
const cached = ["runner.main.cjs", "explorer.realm.js", "problem.realm.js", "stress.realm.js"];
underFlags("dist/sandbox/fill-caches.main.cjs", ...cached.map((name) => `dist/sandbox/${name}`));
underFlags("--snapshot-blob", `dist/sandbox/${SNAPSHOT}`, "--build-snapshot", "dist/sandbox/snapshot.main.cjs");
