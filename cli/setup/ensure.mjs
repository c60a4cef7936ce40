// Brings a checkout up to date: dependencies, then bundles, then the site. Each step is skipped while its inputs are
// unchanged. It uses only Node itself until the first is done, and keeps standard output free for the command.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  RACECOURSE_SETUP: "1",
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/** Whether this process is part of another's set-up, which holds the lock and does the building. */
export const isInstalling = Boolean(process.env.RACECOURSE_SETUP);

/** @param {string} command */
export function run(command) {
  if (spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] }).status === 0) return;
  console.error(`Setting up failed at: ${command}`);
  process.exit(3);
}

/** @param {string} lock */
function isHeld(lock) {
  try {
    // The file is empty for a moment after it is made, and 0 is then this process's own group.
    return process.kill(Number(readFileSync(lock, "utf8")), 0);
  } catch {
    return false;
  }
}

/**
 * Two commands that start at once take turns, and the second finds the work done.
 * @param {() => boolean} isNeeded
 * @param {() => void} work
 */
function exclusively(isNeeded, work) {
  if (!isNeeded()) return;
  const lock = join(root, ".building");
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (isHeld(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
      else rmSync(lock, { force: true });
    }
  }
  if (isNeeded()) work();
  rmSync(lock);
}

/**
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {string[]} commands
 */
function step(stamp, inputs, commands) {
  const hash = createHash("sha256").update(process.version);
  const paths = inputs.map((input) => join(root, input));
  const files = paths.flatMap((path) =>
    statSync(path).isFile() ? path : readdirSync(path, { recursive: true }).map((name) => join(path, String(name))),
  );
  for (const file of files.sort())
    if (statSync(file).isFile() && !/database.*generated/.test(file)) hash.update(readFileSync(file));
  const [digest, file] = [hash.digest("hex"), join(root, stamp)];
  const isStale = () => !existsSync(file) || readFileSync(file, "utf8") !== digest;
  exclusively(isStale, () => {
    commands.forEach(run);
    mkdirSync(join(file, ".."), { recursive: true });
    writeFileSync(file, digest);
  });
}

/**
 * @param {boolean} withSite
 * @param {boolean} withDependencies False while npm itself is installing them.
 */
export function ensureBuilt(withSite, withDependencies = true) {
  const changed = (/** @type {string} */ path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const installed = () => changed("node_modules/.package-lock.json");
  exclusively(
    () => withDependencies && installed() < changed("package-lock.json"),
    () => run(`npm ${installed() ? "install" : "ci"} --include=dev`),
  );
  const shared = ["package-lock.json", "prisma", "course", "graders", "cli", "app"];
  step("dist/stamp", shared, ["node cli/setup/clients.mjs", "node cli/setup/build.mjs"]);
  if (withSite)
    step(
      ".next/stamp",
      [...shared, "next.config.js"],
      ["node cli/setup/editor.mjs", "npx next build", "node cli/setup/unlink.mjs"],
    );
}
