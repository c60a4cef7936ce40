// A running site on either back end, with signed-in sample people.
import { createHmac, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import pg from "pg";
import { openBrowser, register, startServer, startWorker } from "./server.mjs";
import { newBackEnd } from "./services.mjs";

/** A right SPSC queue for an even number and a wrong one for an odd, each distinct. */
export function sampleQueue(number) {
  const path = ["solutions/spare-slot", "mutants/publishes-before-writing"][number % 2];
  return `${readFileSync(`problems/spsc-queue/${path}.ts`, "utf8")}// ${number}`;
}

export function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
}

/** Runs one statement on a connection of its own, and gives its rows as lists. */
export async function query({ data, env }, sql) {
  if (env.DATABASE_URL) {
    const client = new pg.Client(env.DATABASE_URL);
    await client.connect();
    return (await client.query({ text: sql, rowMode: "array" }).finally(() => client.end())).rows;
  }
  const db = new Database(join(data, "racecourse.db"));
  const statement = db.prepare(sql);
  const rows = statement.reader ? statement.raw().all() : statement.run() && [];
  db.close();
  return rows;
}

/** Makes the administrator through the set-up link. The headers carry their session. */
async function setUp(server) {
  const browser = await openBrowser();
  const page = await browser.newPage();
  await page.goto(server.setup);
  await register(page, "instructor");
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const course = page.url().split("/").at(-1);
  await browser.close();
  return { course, headers: { cookie } };
}

/** Its `server` and `worker` may be replaced, and `close` stops whichever it then has. */
export async function startSite({ services, env: more } = {}) {
  const backEnd = await newBackEnd(services);
  const env = { ...backEnd.env, ...more };
  const [server, worker] = await Promise.all([startServer(backEnd.data, { env }), backEnd.redis && startWorker(env)]);
  const site = {
    ...backEnd,
    ...(await setUp(server)),
    env,
    server,
    worker,
    count: async (rows) => Number((await query(site, `SELECT count(*) FROM ${rows}`))[0][0]),
    waiting: () => site.count('"Job" WHERE "availableAt" IS NOT NULL'),
    submit: (headers, source, { url } = site.server) =>
      fetch(`${url}/api/courses/${site.course}/problems/spsc-queue/submissions`, {
        method: "POST",
        headers,
        body: JSON.stringify({ source }),
      }),
    close: () => Promise.all([site.server.stop(), site.worker?.stop()]).then(backEnd.remove),
  };
  return site;
}

/** Writes students and their sessions straight into the database, and gives the headers of each. */
export async function addStudents(site, count) {
  const [name] = site.headers.cookie.match(/[^\s=]*session_token/);
  const secret = site.env.DATABASE_URL
    ? (await query(site, "SELECT content FROM _files WHERE name = 'secret'"))[0][0]
    : readFileSync(join(site.data, "secret"), "utf8");
  const ids = Array.from({ length: count }, () => randomUUID());
  const time = (days) => `'${new Date(Date.now() + days * 86_400_000).toISOString().replace("Z", "+00:00")}'`;
  const insert = (into, row) => query(site, `INSERT INTO ${into} VALUES ${ids.map((id) => `('${id}', ${row(id)})`)}`);
  await insert('"User" (id, name, email, "updatedAt")', (id) => `'Sample', '${id}@example.edu', ${time(0)}`);
  await insert(
    '"Membership" (id, "courseId", "userId", role, name)',
    (id) => `'${site.course}', '${id}', 'student', 'Sample'`,
  );
  await insert(
    '"Session" (id, token, "userId", "expiresAt", "updatedAt")',
    (id) => `'${id}', '${id}', ${time(1)}, ${time(0)}`,
  );
  const signed = (id) => `${id}.${createHmac("sha256", secret).update(id).digest("base64")}`;
  return ids.map((id) => ({ cookie: `${name}=${encodeURIComponent(signed(id))}` }));
}

/** Each state that a stream of events sends. */
export async function* eventsAt(url, headers) {
  const response = await fetch(url, { headers });
  if (!response.ok) throw new Error(`${url} gave ${response.status}.`);
  let rest = "";
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const messages = (rest + text).split("\n\n");
    rest = messages.pop();
    for (const message of messages) if (message.startsWith("data: ")) yield JSON.parse(message.slice(6));
  }
}

/** Follows a submission to its end, and gives each state that it had. */
export async function follow({ url }, headers, id) {
  const states = [];
  for await (const state of eventsAt(`${url}/api/submissions/${id}/events`, headers)) states.push(state);
  return states;
}
