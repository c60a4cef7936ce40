// Brings a checkout up to date: the dependencies, then the command, then the site. Each step is skipped while its
// inputs are unchanged. This file imports only Node's own modules, since it runs before anything is installed. It
// reports progress on standard error, which keeps standard output free for the command.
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

/**
 * Runs a command quietly. If it fails, prints all its output and ends this process.
 * @param {string} command
 */
export function run(command) {
  const options = { cwd: root, env, shell: true, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" };
  const { status, stdout, stderr, error } = spawnSync(command, options);
  if (status === 0) return;
  console.error(`${stdout ?? ""}${stderr ?? ""}${error ?? ""}\nSetting up failed at: ${command}`);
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

/** @param {string[]} inputs Files and folders, from the project's root. */
function hashOf(inputs) {
  const hash = createHash("sha256").update(process.version);
  const paths = inputs.map((input) => join(root, input));
  const files = paths.flatMap((path) =>
    statSync(path).isFile() ? path : readdirSync(path, { recursive: true }).map((name) => join(path, String(name))),
  );
  for (const file of files.sort())
    if (statSync(file).isFile() && !/database.*generated/.test(file)) hash.update(readFileSync(file));
  return hash.digest("hex");
}

/**
 * Runs the commands, unless the stamp file shows that they have run on the same inputs.
 * @param {{ progress: string, stamp: string, inputs: string[], commands: string[] }} step
 */
function runIfStale({ progress, stamp, inputs, commands }) {
  const [digest, file] = [hashOf(inputs), join(root, stamp)];
  const isStale = () => !existsSync(file) || readFileSync(file, "utf8") !== digest;
  exclusively(isStale, () => {
    console.error(progress);
    commands.forEach(run);
    mkdirSync(join(file, ".."), { recursive: true });
    writeFileSync(file, digest);
  });
}

const SOURCES = ["package-lock.json", "prisma", "course", "graders", "cli", "app"];

export function ensureDependencies() {
  const changed = (/** @type {string} */ path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const installed = () => changed("node_modules/.package-lock.json");
  exclusively(
    () => installed() < changed("package-lock.json"),
    () => {
      console.error("Installing the dependencies, which can take a few minutes...");
      run(`npm ${installed() ? "install" : "ci"} --include=dev`);
    },
  );
}

export function ensureCommand() {
  runIfStale({
    progress: "Building the command and the graders...",
    stamp: "dist/stamp",
    inputs: SOURCES,
    commands: ["node cli/setup/clients.mjs", "node cli/setup/build.mjs"],
  });
}

export function ensureEditor() {
  runIfStale({
    progress: "Building the editor...",
    stamp: "dist/editor-stamp",
    inputs: ["package-lock.json", "cli/setup/editor.mjs", "app/editor", "graders"],
    commands: ["node cli/setup/editor.mjs"],
  });
}

export function ensureSite() {
  ensureEditor();
  runIfStale({
    progress: "Building the site, which can take a minute or two...",
    stamp: ".next/stamp",
    inputs: [...SOURCES, "next.config.js"],
    commands: ["npx next build", "node cli/setup/unlink.mjs"],
  });
}
