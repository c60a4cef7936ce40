import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { findChromium } from "../cli/setup/chromium.mjs";

export const PASSWORD = "sample password";

export async function startServer(data, { port = "0", command = "serve", env = {} } = {}) {
  const args = ["cli/racecourse.js", command, "--port", port, "--data", data];
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const stop = (signal) => child.kill(signal) && exited;
  let setup;
  let password;
  for await (const line of createInterface({ input: child.stdout })) {
    setup ??= line.match(/http\S+\/links\/\S+/)?.[0];
    password ??= line.match(/sample password is (\S+)/)?.[1];
    const url = line.match(/ready at (\S+)/)?.[1];
    if (url) return { url, setup, password, stop, pid: child.pid };
  }
  throw new Error("The server did not start.");
}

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
