// One server on SQLite, as its operator meets it.

import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { RateLimit } from "../../cli/serving/rate-limit";
import { findBubblewrap } from "../../graders/sandbox/launch";
import { query } from "../../harness/back-end";
import { openBrowser } from "../../harness/browser";
import { eventsAt, follow } from "../../harness/events";
import { childrenOf, racecourse, startServer } from "../../harness/processes";
import { addStudents, sampleQueue, startSite } from "../../harness/site";
import { CONTEXT, press, region, result, shoot, visible, write } from "../browser/pages";
import { IS_EXHAUSTIVE, slowTest } from "../exhaustive";

const site = await startSite({ services: false, env: { METRICS_TOKEN: "sample token" } });
const browser = await openBrowser();
afterAll(() => browser.close().then(site.close));
const students = await addStudents(site, 12);
const get = (path, headers) => fetch(site.server.url + path, { headers, redirect: "manual" });

async function pageAs(headers, path) {
  const page = await (await browser.newContext({ ...CONTEXT, extraHTTPHeaders: headers })).newPage();
  await page.goto(site.server.url + path);
  return page;
}

test("a student watches their place in the queue, and the administrator its depth", async () => {
  const page = await pageAs(students[0], `/courses/${site.course}/problems/spsc-queue`);
  await write(page, sampleQueue(0));
  // While this trigger is there, no job can be claimed.
  await query(site, `CREATE TRIGGER held BEFORE UPDATE ON Job BEGIN SELECT raise(IGNORE); END`);
  const ahead = [];
  for (const headers of students.slice(1, 4))
    ahead.push((await (await site.submit(headers, sampleQueue(1))).json()).id);
  await press(page, "Submit");
  await visible(result(page)).toContainText("It is number 4 in the queue");
  await shoot(page, "queued");
  const status = await pageAs(site.headers, "/admin/status");
  await visible(status.getByLabel("Queue")).toContainText("Waiting4");
  await query(site, `DELETE FROM Job WHERE submissionId IN ('${ahead[0]}', '${ahead[1]}')`);
  await visible(result(page)).toContainText("It is number 2 in the queue");
  await query(site, "DROP TRIGGER held");
  await visible(result(page)).toContainText("100 / 100");
  await visible(status.getByLabel("Queue")).toContainText("Waiting0");
  await visible(status.getByLabel("Grading times")).toContainText("Latest gradings2");
  await visible(status.getByRole("row").nth(1)).toContainText(`onon${findBubblewrap() ? "on" : "off"}`);
  await shoot(status, "status");
  await Promise.all([page.close(), status.close()]);
});

test("a session can hold thirty streams open, and another once it has closed one", async () => {
  const [[id]] = await query(site, "SELECT id FROM Submission WHERE share IS NULL");
  const open = () => get(`/api/submissions/${id}/events`, site.headers);
  const streams = await Promise.all(Array.from({ length: 30 }, open));
  expect([streams.every(({ ok }) => ok), (await (await open()).json()).error]).toEqual([
    true,
    expect.stringContaining("30 results"),
  ]);
  await Promise.all(streams.map(({ body }) => body.cancel()));
  const reopened = () => open().then(({ body, status }) => body.cancel().then(() => status));
  await expect.poll(reopened, { timeout: 20_000 }).toBe(200);
});

test("a stream ends although the announcement of its result never came", async () => {
  const [[id]] = await query(site, "SELECT id FROM Submission WHERE share IS NULL");
  await query(site, `INSERT INTO Job (submissionId, availableAt) VALUES ('${id}', '2999-01-01T00:00:00.000+00:00')`);
  const events = eventsAt(`${site.server.url}/api/submissions/${id}/events`, site.headers);
  expect((await events.next()).value.status).toBe("queued");
  await query(
    site,
    `INSERT INTO Report (submissionId, versionId, json) SELECT '${id}', versionId, json FROM Report LIMIT 1`,
  );
  await query(site, `DELETE FROM Job WHERE submissionId = '${id}'`);
  const statuses = [];
  for await (const { status } of events) statuses.push(status);
  expect(statuses.at(-1)).toBe("graded");
});

test("the metrics need their token, and agree with the doctor", async () => {
  for (const authorization of ["", "Bearer ", "Bearer wrong"])
    expect((await get("/api/metrics", { authorization })).status).toBe(401);
  const lines = (await (await get("/api/metrics", { authorization: "Bearer sample token" })).text()).split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      'racecourse_jobs{state="waiting"} 0',
      'racecourse_grading_seconds_count{verdict="passed"} 1',
      'racecourse_grading_seconds_count{verdict="failed"} 1',
      "racecourse_wait_seconds_count 2",
      "racecourse_workers 1",
      'racecourse_sandbox_layer{layer="process"} 1',
      `racecourse_sandbox_layer{layer="bubblewrap"} ${findBubblewrap() ? 1 : 0}`,
    ]),
  );
  const { code, stdout } = await racecourse(["doctor", "--data", site.data, "--json"]);
  expect([code, JSON.parse(stdout).status]).toMatchObject([undefined, { jobs: { waiting: 0 }, times: { count: 2 } }]);
});

test("the doctor names what is wrong, and fails", async () => {
  const env = {
    PATH: "",
    REDIS_URL: "redis://127.0.0.1:1",
    DATABASE_URL: "postgresql://sample:hidden@127.0.0.1:1/site",
  };
  const { code, stdout } = await racecourse(["doctor"], env);
  expect(stdout).toMatch(/^warning sandbox +realm on, process on, bubblewrap off/m);
  expect(stdout).toMatch(/^failed +workers +Cannot connect to Redis at 127.0.0.1:1/m);
  expect(stdout).toMatch(/^failed +database +Cannot connect to PostgreSQL at 127.0.0.1:1\/site/m);
  expect([code, stdout.includes("hidden")]).toEqual([1, false]);
});

slowTest("without bubblewrap, serving beyond loopback needs its flag", async () => {
  const [data, env] = [join(site.data, "bare"), { PATH: "" }];
  const flags = ["--url", "https://racecourse.example.edu"];
  for (const args of [
    ["serve", "--host", "0.0.0.0"],
    ["serve", ...flags],
    ["demo", "--host", "::"],
  ]) {
    const { code, stderr } = await racecourse([...args, "--port", "0", "--data", data], env);
    expect([code, stderr]).toEqual([2, expect.stringContaining("--without-bubblewrap")]);
  }
  const server = await startServer(data, { env, flags: [...flags, "--without-bubblewrap"] });
  await server.stop();
  expect(server.logs.join()).toContain("two of its three layers");
});

test("a rate limit counts each key apart, and begins again in the next window", () => {
  const limit = new RateLimit(2);
  const asked = [
    ["a", 0],
    ["a", 1],
    ["b", 2],
    ["a", 9999],
    ["a", 10_000],
  ];
  expect(asked.map(([key, now]) => limit.allows(key, now))).toEqual([true, true, true, false, true]);
});

test("a flood is refused with the reason, and a classmate is served meanwhile", async () => {
  const ask = (headers) => get("/api/sittings/none", headers);
  const flood = async () => {
    for (let sent = 0; sent < 100; sent++) {
      const refused = (
        await Promise.all(
          Array.from({ length: 100 }, () =>
            get("/api/health", { cookie: `${students[4].cookie}; better-auth.session_token=${sent}` }),
          ),
        )
      ).find(({ ok }) => !ok);
      if (refused) return refused;
    }
  };
  const refused = await flood();
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "10"]);
  expect((await refused.json()).error).toContain("too many requests");
  expect((await ask(students[5])).status).toBe(404);
});

test("a form that is turned down on the way says why, and keeps what was typed", async () => {
  const page = await pageAs(site.headers, "/admin");
  await page.route("**/admin", (route) =>
    route.fulfill({ status: 429, contentType: "text/plain", body: "Sample reason." }),
  );
  await page.getByLabel("Course title").fill("Sample title");
  await press(page, "Create the course");
  await visible(region(page, "New course").getByRole("alert")).toHaveText("Sample reason.");
  await visible(page.getByLabel("Course title")).toHaveValue("Sample title");
  await page.close();
});

slowTest("a locked database is named, and the draft waits in the browser until it is free", async () => {
  const page = await pageAs(students[6], `/courses/${site.course}/problems/spsc-queue`);
  const lock = new Database(join(site.data, "racecourse.db")).exec("BEGIN IMMEDIATE");
  onTestFinished(() => lock.close());
  await write(page, "// while locked");
  await visible(page.getByText("Kept in this browser only. The database is busy")).toBeVisible();
  await page.reload();
  await visible(page.locator(".view-lines")).toContainText("while locked");
  lock.exec("ROLLBACK");
  await expect.poll(() => site.count("Draft WHERE source = '// while locked'"), { timeout: 40_000 }).toBe(1);
  await page.close();
});

test.runIf(IS_EXHAUSTIVE && process.platform === "linux")(
  "SIGTERM lets a request and a grading finish, and leaves no process",
  async () => {
    const { server } = site;
    const { id } = await (await site.submit(students[7], sampleQueue(0))).json();
    const events = eventsAt(`${server.url}/api/submissions/${id}/events`, students[7]);
    while ((await events.next()).value.status === "queued");
    const body = JSON.stringify({ source: sampleQueue(2) });
    const headers = { ...students[8], "content-length": Buffer.byteLength(body), expect: "100-continue" };
    const slow = request(`${server.url}/api/courses/${site.course}/problems/spsc-queue/submissions`, {
      method: "POST",
      headers,
    });
    await once(slow, "continue");
    const sandboxes = childrenOf(server.pid);
    const stopped = server.stop("SIGTERM");
    await expect.poll(() => server.logs.join(), { timeout: 20_000 }).toContain('"stopping"');
    const [response] = await once(slow.end(body), "response");
    const late = JSON.parse((await response.toArray()).join(""));
    expect([response.statusCode, await stopped]).toEqual([201, [0, null]]);
    for (const pid of sandboxes) expect(() => process.kill(Number(pid), 0)).toThrow("ESRCH");
    expect(await site.count("Job WHERE faults > 0 OR startedAt IS NOT NULL")).toBe(0);

    // Every line is JSON, and the set-up link's token is in none.
    const logs = server.logs.map((line) => JSON.parse(line));
    expect(logs).toContainEqual(expect.objectContaining({ msg: "request", method: "POST", status: 201 }));
    expect(logs.at(-1).msg).toBe("stopped");
    site.server = await startServer(site.data);
    await get("/links/sample-token?person=sample-name");
    for (const [student, own] of [
      [students[7], id],
      [students[8], late.id],
    ])
      expect((await follow(site.server, student, own)).at(-1).score).toBe(100);
    expect(site.server.logs.join()).toContain('"path":"/links/[token]"');
    expect(site.server.logs.join()).not.toMatch(/sample-(token|name)/);
  },
);
