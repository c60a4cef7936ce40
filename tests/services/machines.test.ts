// Two web processes and a worker, behind an nginx that has the configuration of docs/operators/install.md.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { afterAll, expect, test } from "vitest";
import { daemon, freePort, newBackEnd, query } from "../../harness/back-end";
import { openBrowser, PASSWORD, register } from "../../harness/browser";
import { eventsAt, follow } from "../../harness/events";
import { racecourse, startServer, startWorker } from "../../harness/processes";
import { addStudents, sampleQueue } from "../../harness/site";
import { CONTEXT, press, result, shoot, signIn, signOut, visible, watched, write } from "../browser/pages";
import { edited } from "../grading";

const backEnd = await newBackEnd(true);
const { data, env } = backEnd;
const [port, ...ports] = [await freePort(), await freePort(), await freePort()];
const url = `https://127.0.0.1:${port}`;
// They start together on an empty database, and share no folder.
const servers = await Promise.all(
  ports.map((own) => startServer(join(data, `web${own}`), { port: `${own}`, env, flags: ["--url", url] })),
);
const [one, two] = ports.map((own) => ({ url: `http://127.0.0.1:${own}` }));

function startNginx() {
  const folder = join(data, "nginx");
  mkdirSync(folder);
  const certificate = "req -x509 -newkey rsa:2048 -nodes -subj /CN=sample -keyout racecourse.key -out racecourse.crt";
  execFileSync("openssl", certificate.split(" "), { cwd: folder, stdio: "ignore" });
  const [, documented] = readFileSync("docs/operators/install.md", "utf8").match(/```nginx\n(.*?)```/s);
  const upstreams = ports.map((own) => `server 127.0.0.1:${own};`).join(" ");
  const site = edited(
    edited(documented, "listen 443", `listen 127.0.0.1:${port}`),
    "server 127.0.0.1:3000;",
    upstreams,
  );
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  const main = "daemon off; master_process off; pid pid; error_log stderr notice; events {}";
  writeFileSync(
    join(folder, "conf"),
    `${main} http { access_log off; ${scratch.join(" ")} ${site.replaceAll("/etc/ssl", folder)} }`,
  );
  return daemon("nginx", ["-p", folder, "-c", "conf", "-e", "stderr"], "getrlimit");
}

const [nginx, browser] = await Promise.all([startNginx(), openBrowser()]);
let worker = { stop: () => {} };
afterAll(async () => {
  await browser.close();
  await Promise.all([nginx, worker, ...servers].map((running) => running.stop()));
  await backEnd.remove();
});
const page = await (await browser.newContext({ ...CONTEXT, ignoreHTTPSErrors: true })).newPage();
const complaints = watched(page, url);
await page.goto(servers[0].setup);
await register(page, "instructor");
const course = page.url().split("/").at(-1);
const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
const students = await addStudents({ ...backEnd, course, headers: { cookie } }, 8);
const api = `/api/courses/${course}/problems/spsc-queue/submissions`;
const post = (server, headers, source) =>
  fetch(server.url + api, { method: "POST", headers, body: JSON.stringify({ source }) });

test("a submission waits for a worker, and its result then streams through the proxy", async () => {
  await page.goto(`${url}/admin/status`);
  await visible(page.getByText("Nothing is being graded. No worker")).toBeVisible();
  await shoot(page, "status-idle");
  await page.goto(`${url}/courses/${course}/problems/spsc-queue`);
  await write(page, sampleQueue(1));
  await press(page, "Submit");
  // The stream is still open, so a proxy that held it back would show nothing.
  await visible(result(page)).toContainText("It is next in the queue");
  worker = await startWorker(env, "--lanes", "3");
  await visible(result(page)).toContainText("10 / 100");
  await page.goto(`${url}/admin/status`);
  await visible(page.getByRole("row", { name: `process ${worker.pid} 3 on on` })).toBeVisible();
  expect((await racecourse(["doctor"], env)).stdout).toMatch(/^ok +workers +1 worker with 3 lanes/m);
});

test("cookies are secure, and signing out and in works through the proxy", async () => {
  await signOut(page);
  await page.waitForURL(`${url}/sign-in`);
  const other = await (await browser.newContext({ ignoreHTTPSErrors: true })).newPage();
  await signIn(other, url, "instructor@example.edu", PASSWORD);
  await other.waitForURL(`${url}/courses/${course}`);
  const cookies = (await other.context().cookies()).map(({ name, secure, httpOnly }) => [name, secure, httpOnly]);
  expect(cookies.sort()).toEqual([
    ["__Secure-better-auth.session_token", true, true],
    ["racecourse.device", true, true],
  ]);
  expect([complaints, servers.flatMap(({ logs }) => logs.filter((line) => !line.includes('"level":"info"')))]).toEqual([
    [],
    [],
  ]);
});

test("only the site's own origin may post, whatever host the proxy passes on", async () => {
  const data = { source: sampleQueue(1) };
  const through = async (origin, path = api) =>
    (await page.request.post(url + path, { data, headers: { ...students[0], origin } })).status();
  const foreign = ["https://127.0.0.1:1", url.replace("https", "http"), "null"];
  for (const origin of foreign)
    expect([await through(origin), await through(origin, "/sign-in")], origin).toEqual([403, 403]);
  expect([await through(url), (await post(one, { ...students[1], origin: url }, data.source)).status]).toEqual([
    201, 201,
  ]);
});

test("each web process follows what was sent to the other, also after PostgreSQL has dropped their connections", async () => {
  await query(
    backEnd,
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query LIKE '%LISTEN%' AND pid != pg_backend_pid()",
  );
  const followed = students.slice(2, 6).map(async (headers, index) => {
    const { id } = await (await post([one, two][index % 2], headers, sampleQueue(index))).json();
    return Promise.all([one, two].map(async (server) => (await follow(server, headers, id)).at(-1).score));
  });
  expect(await Promise.all(followed)).toEqual([
    [100, 100],
    [10, 10],
    [100, 100],
    [10, 10],
  ]);
  expect(await query(backEnd, 'SELECT 1 FROM "Report" GROUP BY "submissionId" HAVING count(*) > 1')).toEqual([]);
});

test("a survey's live results on one process show an answer that was given on the other", async () => {
  const [[survey]] = await query(
    backEnd,
    `UPDATE "Assignment" SET released = true, anonymous = false, repeats = '', "opensAt" = NULL, "dueAt" = NULL WHERE format = 'survey' RETURNING id`,
  );
  await query(
    backEnd,
    `UPDATE "Membership" SET role = 'ta' WHERE "userId" = '${decodeURIComponent(students[7].cookie).match(/=(.*?)\./)[1]}'`,
  );
  const results = eventsAt(`${one.url}/api/courses/${course}/surveys/${survey}/events`, students[7]);
  const before = (await results.next()).value;
  const student = await (await browser.newContext({ extraHTTPHeaders: students[6] })).newPage();
  await student.goto(`${two.url}/courses/${course}/quizzes/${survey}`);
  await press(student, "Start");
  await student.getByRole("textbox").first().fill("Sample answer");
  await press(student, "Hand in");
  expect(
    [before, (await results.next()).value].map((state) => JSON.stringify(state).includes("Sample answer")),
  ).toEqual([false, true]);
  await results.return();
});

test("a Redis that hangs shows on the status page, and a PostgreSQL that is down is named", async () => {
  const get = (path) => fetch(one.url + path, { headers: students[0] });
  await query(backEnd, 'UPDATE "User" SET administrator = true');
  backEnd.redis.signal("SIGSTOP");
  try {
    await expect
      .poll(async () => (await get("/admin/status")).text(), { timeout: 30_000, interval: 1000 })
      .toContain("Redis does not answer");
  } finally {
    backEnd.redis.signal("SIGCONT");
  }
  await backEnd.postgres.stop();
  for (const response of [await post(one, students[0], "// unsent"), await get("/api/health")])
    expect([response.status, (await response.json()).error]).toEqual([
      503,
      expect.stringContaining("database cannot be reached"),
    ]);
  await backEnd.postgres.start();
  const { id } = await (await post(one, students[0], sampleQueue(9))).json();
  expect((await follow(two, students[0], id)).at(-1).score).toBe(10);
});

test("a worker of another release is refused, at its start or when the site changes under it", async () => {
  await Promise.all(servers.map((server) => server.stop()));
  const redis = new Redis(env.REDIS_URL);
  await redis.set("racecourse:site", "9.0.0+sample");
  redis.disconnect();
  const refusal = expect.stringContaining("The site runs Racecourse 9.0.0+sample");
  expect([await worker.exited, worker.logs.at(-1)]).toEqual([[2, null], refusal]);
  expect(await racecourse(["worker"], env)).toMatchObject({ code: 2, stdout: "", stderr: refusal });
});
