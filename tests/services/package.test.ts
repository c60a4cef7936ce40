// Installs the package outside the checkout, as an operator would. FROM_GIT=1 takes it from the last commit instead.
import { execFile } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { release } from "../../graders/installation/release";
import { newBackEnd } from "../../harness/back-end";
import { openBrowser, register } from "../../harness/browser";
import { startServer } from "../../harness/processes";
import { sampleQueue } from "../../harness/site";
import { CONTEXT, press, result, visible, watched, write } from "../browser/pages";

const { data: home, remove } = await newBackEnd(false);
afterAll(remove);
const [prefix, cwd] = ["installed", "work"].map((name) => join(home, name));
const folder = join(prefix, "node_modules/racecourse");
const command = join(prefix, "node_modules/.bin/racecourse");
// npm hands its own settings to the scripts that it runs, and an operator's shell has none of this checkout's.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV)/.test(name)),
);
const run = (file, args, where = cwd) => promisify(execFile)(file, args, { cwd: where, env, maxBuffer: 2 ** 26 });
const listing = () =>
  readdirSync(folder, { recursive: true }).map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`);

async function install() {
  for (const path of [prefix, cwd]) mkdirSync(path);
  const npm = (...args) => run("npm", ["install", "--prefix", prefix, "--no-audit", "--no-fund", ...args]);
  if (process.env.FROM_GIT) return npm(`git+${pathToFileURL(".")}`);
  const { stdout } = await run("npm", ["pack", "--silent", "--pack-destination", home], ".");
  // Compiling SQLite's driver takes two minutes, and the checkout has just done it for the same version.
  await npm("--ignore-scripts", "--prefer-offline", join(home, stdout.trim()));
  const driver = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";
  mkdirSync(dirname(join(prefix, driver)), { recursive: true });
  copyFileSync(driver, join(prefix, driver));
}

test("the installed package grades and serves, and writes nothing into its own folder", {
  timeout: 900_000,
}, async () => {
  await install();
  const before = listing();
  writeFileSync(join(cwd, "queue.ts"), sampleQueue(0));
  expect(JSON.parse((await run(command, ["grade", "spsc-queue", "queue.ts", "--json"])).stdout).score).toBe(100);
  writeFileSync(join(cwd, "queue.ts"), sampleQueue(1));
  await expect(run(command, ["grade", "spsc-queue", "queue.ts", "--html", "trace.html"])).rejects.toMatchObject({
    code: 1,
  });
  await run(command, ["new", "own"]);
  expect((await run(command, ["verify", "own"])).stdout).toMatch(/^ok +own/);
  expect((await run(command, ["doctor"])).stdout).toContain(`Racecourse ${release()}`);
  await expect(run(command, ["serve", "--port", "0"], folder)).rejects.toThrow("which an upgrade deletes");

  const [server, browser] = await Promise.all([startServer(undefined, { launcher: [command], cwd }), openBrowser()]);
  onTestFinished(() => Promise.all([browser.close(), server.stop()]));
  const page = await (await browser.newContext(CONTEXT)).newPage();
  const complaints = watched(page, server.url);
  await page.goto(server.setup);
  await register(page, "instructor");
  await page.goto(`${page.url()}/problems/spsc-queue`);
  await write(page, sampleQueue(0));
  await press(page, "Submit");
  await visible(result(page)).toContainText("100 / 100");
  await page.goto(`${server.url}/admin/status`);
  await visible(page.getByLabel("Grading times")).toContainText("Latest gradings1");
  await page.goto(`${server.url}/guide/findings`);
  await visible(page.getByRole("heading", { level: 1 })).toHaveText("Reading a finding");
  await server.stop();

  expect(["data/racecourse.db", "trace.html"].filter((path) => !existsSync(join(cwd, path)))).toEqual([]);
  expect([complaints, listing()]).toEqual([[], before]);
});
