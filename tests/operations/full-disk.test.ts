// The server has a small file system of its own, in a mount namespace, and the test really fills it.
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { newBackEnd } from "../../harness/back-end";
import { openBrowser, register } from "../../harness/browser";
import { startServer } from "../../harness/processes";
import { sampleQueue } from "../../harness/site";
import { CONTEXT, press, result, shoot, visible, write } from "../browser/pages";

const MEGABYTES = 24;
const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "tmpfs", "/tmp"]).status === 0;

test.runIf(canMount)("a full disk is named, pages still load, and the draft is kept until there is room", async () => {
  const { data, remove } = await newBackEnd(false);
  const script = `mount -t tmpfs -o size=${MEGABYTES}m tmpfs "$0" && exec "$@"`;
  const launcher = ["unshare", "-rm", "sh", "-c", script, data, process.execPath, "cli/racecourse.js"];
  const [server, browser] = await Promise.all([startServer(data, { launcher }), openBrowser()]);
  onTestFinished(() => Promise.all([browser.close(), server.stop()]).then(remove));
  const page = await (await browser.newContext(CONTEXT)).newPage();
  await page.goto(server.setup);
  await register(page, "instructor");
  await page.goto(`${page.url()}/problems/spsc-queue`);

  const filler = `/proc/${server.pid}/root${data}/filler`;
  expect(() => writeFileSync(filler, Buffer.alloc(MEGABYTES * 2 ** 20))).toThrow("ENOSPC");
  // The write-ahead log has room of its own, which must be used up too.
  const spare = page
    .url()
    .replace(/courses.*/, "api/$&")
    .replace("spsc-queue", "counter/draft");
  for (let revision = 0; revision < 50; revision++) {
    if (!(await page.request.put(spare, { data: { source: String(revision % 10).repeat(500_000), revision } })).ok())
      break;
  }
  const source = `${sampleQueue(0)} on a full disk`;
  for (let tries = 0; tries < 500; tries++) {
    if (
      !(
        await page.request.put(spare.replace("counter", "torn-value"), {
          data: { source: `${tries}`, revision: tries },
        })
      ).ok()
    )
      break;
  }
  await write(page, source);
  await visible(page.getByText("Kept in this browser only. The server's disk is full")).toBeVisible();
  await page.reload();
  await visible(page.getByRole("button", { name: "Submit" })).toBeEnabled();
  await press(page, "Submit");
  await visible(page.locator(".notice")).toContainText("The server's disk is full, so this was not stored.");
  await shoot(page, "full-disk");

  rmSync(filler);
  await visible(page.getByText("Saved", { exact: true })).toBeVisible();
  await press(page, "Submit");
  await visible(result(page)).toContainText("100 / 100");
  expect(await (await page.request.get(page.url())).text()).toContain("on a full disk");
});
