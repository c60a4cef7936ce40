// Builds the command that starts a confined Node process. Node's permission model is the sandbox's second layer, and
// bubblewrap its third.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, normalize } from "node:path";
import { packagePath } from "../installation/package-root";
import { SNAPSHOT, V8_FLAGS } from "./engine.mjs";
import type { Layers } from "./layers";

export const NO_ENVIRONMENT = {} as NodeJS.ProcessEnv;

const SYSTEM_LIBRARIES = ["/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/share/nodejs", "/etc/ld.so.cache"];

/**
 * The libraries that Node loads from elsewhere, as a Node from conda does. They are named one by one, because their
 * folder may also hold the installed packages, and so the solutions.
 */
function findOwnLibraries(): string[] {
  const env = { ...NO_ENVIRONMENT, LD_TRACE_LOADED_OBJECTS: "1" };
  const { stdout } = spawnSync(process.execPath, ["--version"], { env, encoding: "utf8" });
  const loaded = stdout?.match(/\/.*(?= \(0x)/g) ?? [];
  return loaded.map(normalize).filter((path) => !SYSTEM_LIBRARIES.some((folder) => path.startsWith(`${folder}/`)));
}

let ownLibraries: string[] | undefined;

function underBubblewrap(bwrap: string, readable: string[], command: string[]): string[] {
  ownLibraries ??= findOwnLibraries();
  const visible = [...SYSTEM_LIBRARIES, ...ownLibraries, process.execPath, ...readable];
  const mounts = visible.flatMap((path) => ["--ro-bind-try", path, path]);
  // A sandbox is started as a new session, so it has no terminal to write into.
  const isolation = ["--unshare-all", "--die-with-parent", "--cap-drop", "ALL"];
  return [
    bwrap,
    ...isolation,
    ...mounts,
    "--proc",
    "/proc",
    "--dev",
    "/dev",
    "--remount-ro",
    "/",
    "--chdir",
    "/",
    ...command,
  ];
}

let bubblewrap: string | false | undefined;

/** Where bubblewrap is, if it is installed and this system lets it run Node. */
export function findBubblewrap(): string | false {
  if (bubblewrap === undefined) {
    const path = (process.env.PATH ?? "")
      .split(delimiter)
      .map((folder) => join(folder, "bwrap"))
      .find(existsSync);
    const [file, ...args] = path ? underBubblewrap(path, [], [process.execPath, "--version"]) : [];
    bubblewrap = file !== undefined && spawnSync(file, args, { env: NO_ENVIRONMENT }).status === 0 && file;
  }
  return bubblewrap;
}

/** Runs Node with `args`, able to read `readable` and nothing else. */
export function confined(readable: string[], args: string[]): string[] {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const snapshots = [packagePath("dist", "sandbox", SNAPSHOT)].filter(existsSync);
  const command = [
    process.execPath,
    permission,
    ...readable.map((path) => `--allow-fs-read=${path}/*`),
    "--allow-worker",
    ...V8_FLAGS,
    ...snapshots.map((path) => `--snapshot-blob=${path}`),
    "--no-warnings",
    ...args,
  ];
  const bwrap = findBubblewrap();
  return bwrap ? underBubblewrap(bwrap, [...snapshots, ...readable], command) : command;
}

export interface SandboxedProgram {
  /** The name of its bundle in dist/sandbox. */
  main: string;
  args: string[];
  /** The folders that it may read, besides that of the bundles. */
  readable: string[];
  youngGenerationMb: number;
}

/** The command that runs a program under the watchdog, which allows it `cpuSeconds` for each request. */
export function sandboxCommand(program: SandboxedProgram, cpuSeconds: number): string[] {
  const { main, args, readable, youngGenerationMb } = program;
  const bundles = packagePath("dist", "sandbox");
  const watchdog = [join(bundles, "watchdog.main.cjs"), main, String(cpuSeconds), String(youngGenerationMb)];
  return confined([bundles, ...readable], [...watchdog, ...args]);
}

/** Asks a confined process what it is denied. The realm is part of the sandbox's own code, and cannot be off. */
export function activeLayers(): Layers {
  const probe = '["fs.read", "fs.write", "child"].some((scope) => process.permission.has(scope))';
  const [file = "", ...args] = confined([], ["--print", probe]);
  const { stdout } = spawnSync(file, args, { env: NO_ENVIRONMENT, encoding: "utf8" });
  return { realm: true, process: stdout?.trim() === "false", bubblewrap: Boolean(findBubblewrap()) };
}
