// A server and a browser for one test file. A first start stores the bank, and a demo's grades its submissions. That is
// done once in a run, and later files start from a copy.
import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterAll, inject } from "vitest";
import { openBrowser } from "../../harness/browser";
import { startServer } from "../../harness/processes";
import { CONTEXT, watched } from "./pages";

async function keepCopy(data, kept) {
  const copy = mkdtempSync(`${kept}-`);
  cpSync(data, copy, { recursive: true, filter: (path) => !path.includes("racecourse.db") });
  const db = new Database(join(data, "racecourse.db"), { readonly: true });
  await db.backup(join(copy, "racecourse.db"));
  db.close();
  try {
    renameSync(copy, kept);
  } catch (error) {
    // Another file has just done the same.
    if (!existsSync(kept)) throw error;
  }
}

/** `complaints` has what `watched` collects from every page that `newPage` has opened. */
export async function serveSite({ command = "serve", env = {} } = {}) {
  const [data, kept] = [mkdtempSync(join(tmpdir(), "racecourse-")), join(inject("sharedFolder"), command)];
  const isFirst = !existsSync(kept);
  if (!isFirst) cpSync(kept, data, { recursive: true });
  const server = await startServer(data, { command, env });
  let browser: ReturnType<typeof openBrowser> | undefined;
  afterAll(async () => {
    await Promise.all([browser?.then((open) => open.close()), server.stop()]);
    rmSync(data, { recursive: true });
  });
  if (isFirst) await keepCopy(data, kept);
  const complaints = [];
  async function newPage() {
    browser ??= openBrowser();
    const page = await (await (await browser).newContext(CONTEXT)).newPage();
    watched(page, server.url, complaints);
    return page;
  }
  return { data, server, newPage, complaints };
}
