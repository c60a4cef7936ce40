// Runs the `racecourse` command as a real process, for tests and benchmarks.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

export type Environment = Record<string, string>;

const SCRIPT = resolve("cli/racecourse.js");
const MAX_LOG_LINES = 2000;

/** The shell's own database and Redis are blanked out, so that nothing here reaches a real site. */
function environmentWith(env: Environment = {}): NodeJS.ProcessEnv {
  return { ...process.env, DATABASE_URL: "", REDIS_URL: "", LOG_LEVEL: "info", ...env };
}

/** Runs a command to its end. Gives its output, and its exit code if that is not 0. */
export function racecourse(
  args: string[],
  env?: Environment,
): Promise<{ stdout: string; stderr: string; code?: number }> {
  return promisify(execFile)(process.execPath, [SCRIPT, ...args], { env: environmentWith(env) }).catch(
    (error) => error,
  );
}

interface StartOptions {
  env?: Environment;
  cwd?: string;
  /** What to run in place of this checkout's command. */
  launcher?: string[];
}

export interface RunningCommand {
  pid: number;
  /** What it printed until it was ready. */
  said: string;
  /** The latest lines of its log. */
  logs: string[];
  /** Gives its exit code and signal. */
  exited: Promise<unknown[]>;
  stop(signal?: NodeJS.Signals): Promise<unknown[]>;
}

/** Starts a command, and waits until it says that it is ready. */
async function start(args: string[], options: StartOptions): Promise<RunningCommand> {
  const { env, cwd, launcher = [process.execPath, SCRIPT] } = options;
  // Gradings normally run at a low priority. Beside another test's sandboxes they would then hardly run at all.
  const [file = "", ...rest] = [...launcher, ...args, ...(process.env.VITEST ? ["--nice", "0"] : [])];
  const child = spawn(file, rest, { cwd, env: environmentWith(env), stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "close");
  const logs: string[] = [];
  createInterface({ input: child.stderr }).on("line", (line) => {
    if (logs.push(line) > MAX_LOG_LINES) logs.shift();
    if (process.env.SHOW_LOGS) console.error(line);
  });
  const stop = (signal?: NodeJS.Signals): Promise<unknown[]> => {
    child.kill(signal);
    return exited;
  };
  let said = "";
  for await (const line of createInterface({ input: child.stdout })) {
    said += `${line}\n`;
    if (line.includes(" is ready")) return { said, logs, stop, exited, pid: child.pid as number };
  }
  await exited;
  throw new Error(`It did not start. ${logs.join("\n")}`);
}

export interface Server extends RunningCommand {
  url: string;
  /** The one-time link that creates the administrator, if there is none yet. */
  setup: string | undefined;
  /** The password of the demo's sample accounts. */
  password: string | undefined;
}

export async function startServer(
  data: string | undefined,
  options: StartOptions & { port?: string; command?: string; flags?: string[] } = {},
): Promise<Server> {
  const { port = "0", command = "serve", flags = [] } = options;
  const server = await start([command, "--port", port, ...(data ? ["--data", data] : []), ...flags], options);
  const printed = (pattern: RegExp): string | undefined => server.said.match(pattern)?.[1];
  return {
    ...server,
    url: printed(/ready at (\S+)/) as string,
    setup: printed(/(http\S+\/links\/\S+)/),
    password: printed(/sample password is (\S+)/),
  };
}

/** A worker is told only where Redis is, as on a machine of its own. */
export function startWorker({ REDIS_URL = "" }: Environment, ...flags: string[]): Promise<RunningCommand> {
  return start(["worker", ...flags], { env: { REDIS_URL } });
}

/** The ids of a process's children. It works only on Linux. */
export function childrenOf(pid: number | string): string[] {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
}
