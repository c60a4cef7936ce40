import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { findChromium } from "../cli/setup/chromium.mjs";

export const PASSWORD = "sample password";
const COMMAND = [process.execPath, resolve("cli/racecourse.js")];
/** No test reaches a site that the shell's variables name. */
const environment = (env) => ({ ...process.env, DATABASE_URL: "", REDIS_URL: "", LOG_LEVEL: "info", ...env });

/** Gives its output, and its exit code if that is not 0. */
export function racecourse(args, env = {}) {
  return promisify(execFile)(COMMAND[0], [COMMAND[1], ...args], { env: environment(env) }).catch((error) => error);
}

/** Runs the command until it says that it is ready. `logs` holds its latest lines of log. */
async function start(args, { env, cwd, launcher = COMMAND }) {
  // Beside another test's sandboxes, gradings that gave way would crawl.
  const [file, ...rest] = [...launcher, ...args, ...(process.env.VITEST ? ["--nice", "0"] : [])];
  const child = spawn(file, rest, { cwd, env: environment(env), stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "close");
  const logs = [];
  createInterface({ input: child.stderr }).on("line", (line) => {
    if (logs.push(line) > 2000) logs.shift();
    if (process.env.SHOW_LOGS) console.error(line);
  });
  const stop = (signal) => {
    child.kill(signal);
    return exited;
  };
  let said = "";
  for await (const line of createInterface({ input: child.stdout })) {
    said += `${line}\n`;
    if (line.includes(" is ready")) return { said, logs, stop, exited, pid: child.pid };
  }
  await exited;
  throw new Error(`It did not start. ${logs.join("\n")}`);
}

export async function startServer(data, { port = "0", command = "serve", flags = [], ...options } = {}) {
  const server = await start([command, "--port", port, ...(data ? ["--data", data] : []), ...flags], options);
  const [setup, password, url] = [/(http\S+\/links\/\S+)/, /sample password is (\S+)/, /ready at (\S+)/].map(
    (pattern) => server.said.match(pattern)?.[1],
  );
  return { ...server, url, setup, password };
}

export const startWorker = (env, ...flags) => start(["worker", ...flags], { env: { REDIS_URL: env.REDIS_URL } });

export function openBrowser() {
  return chromium.launch({ executablePath: findChromium() });
}

/** Fills in and sends the page's form for a new sample account. */
export async function register(page, role) {
  await page.getByLabel("Name").fill(`Sample ${role}`);
  await page.getByLabel("E-mail").fill(`${role}@example.edu`);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByLabel("Password").press("Enter");
  await page.waitForURL(/courses/);
}
