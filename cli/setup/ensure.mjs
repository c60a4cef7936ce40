// Brings a checkout up to date: dependencies, then bundles, then the site. Each step is skipped while its inputs are
// unchanged. It uses only Node itself until the first is done, and keeps standard output free for the command.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/** @param {string} command */
export function run(command) {
  if (spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] }).status === 0) return;
  console.error(`Setting up failed at: ${command}`);
  process.exit(3);
}

/**
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {string[]} commands
 */
function step(stamp, inputs, commands) {
  const hash = createHash("sha256");
  const paths = inputs.map((input) => join(root, input));
  const files = paths.flatMap((path) =>
    statSync(path).isFile() ? path : readdirSync(path, { recursive: true }).map((name) => join(path, String(name))),
  );
  for (const file of files.sort())
    if (statSync(file).isFile() && !/database.generated/.test(file)) hash.update(readFileSync(file));
  const [digest, file] = [hash.digest("hex"), join(root, stamp)];
  if (existsSync(file) && readFileSync(file, "utf8") === digest) return;
  commands.forEach(run);
  mkdirSync(join(file, ".."), { recursive: true });
  writeFileSync(file, digest);
}

/** @param {boolean} withSite */
export function ensureBuilt(withSite) {
  const installed = statSync(join(root, "node_modules/.package-lock.json"), { throwIfNoEntry: false });
  if (!installed) run("npm ci --include=dev");
  else if (installed.mtimeMs < statSync(join(root, "package-lock.json")).mtimeMs) run("npm install --include=dev");
  const shared = ["package-lock.json", "prisma", "course", "graders", "cli"];
  step("dist/stamp", shared, ["npx prisma generate --no-hints", "node cli/setup/build.mjs"]);
  if (withSite)
    step(".next/stamp", [...shared, "app", "next.config.js"], ["node cli/setup/editor.mjs", "npx next build"]);
}
