// A running site on either back end, with a course and signed-in sample people.
import { createHmac, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type BackEnd, newBackEnd, query } from "./back-end";
import { openBrowser, register } from "./browser";
import { type Environment, type RunningCommand, type Server, startServer, startWorker } from "./processes";

/** The HTTP headers that carry one person's session. */
export type SignedIn = { cookie: string };

export interface SampleSite extends BackEnd {
  /** A test may replace these two. `close` stops whichever the site then has. */
  server: Server;
  worker: RunningCommand | undefined;
  course: string;
  /** The administrator, who also teaches the course. */
  headers: SignedIn;
  /** Counts the rows of a table, which may be followed by a WHERE clause. */
  count(rows: string): Promise<number>;
  /** Counts the jobs that are still to be graded. */
  waiting(): Promise<number>;
  /** Submits a source to the problem `spsc-queue`. */
  submit(headers: SignedIn, source: string, server?: Pick<Server, "url">): Promise<Response>;
  close(): Promise<void>;
}

/** A right SPSC queue for an even number, and a wrong one for an odd number. No two numbers give the same text. */
export function sampleQueue(number: number): string {
  const path = number % 2 === 0 ? "solutions/spare-slot" : "mutants/publishes-before-writing";
  return `${readFileSync(`problems/spsc-queue/${path}.ts`, "utf8")}// ${number}`;
}

async function createAdministrator({ setup = "" }: Server): Promise<Pick<SampleSite, "course" | "headers">> {
  const browser = await openBrowser();
  const page = await browser.newPage();
  await page.goto(setup);
  await register(page, "instructor");
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const course = page.url().split("/").at(-1) as string;
  await browser.close();
  return { course, headers: { cookie } };
}

export async function startSite(options: { services?: boolean; env?: Environment } = {}): Promise<SampleSite> {
  const backEnd = await newBackEnd(options.services);
  const env = { ...backEnd.env, ...options.env };
  const [server, worker] = await Promise.all([startServer(backEnd.data, { env }), backEnd.redis && startWorker(env)]);
  const site: SampleSite = {
    ...backEnd,
    ...(await createAdministrator(server)),
    env,
    server,
    worker,
    count: async (rows) => Number((await query(site, `SELECT count(*) FROM ${rows}`))[0]?.[0]),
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

/** Writes students and their sessions straight into the database, which is far quicker than registering them. */
export async function addStudents(site: SampleSite, count: number): Promise<SignedIn[]> {
  const cookieName = site.headers.cookie.match(/[^\s=]*session_token/)?.[0];
  const secret = site.env.DATABASE_URL
    ? String((await query(site, "SELECT content FROM _files WHERE name = 'secret'"))[0]?.[0])
    : readFileSync(join(site.data, "secret"), "utf8");
  const ids = Array.from({ length: count }, () => randomUUID());
  const inDays = (days: number): string =>
    `'${new Date(Date.now() + days * 86_400_000).toISOString().replace("Z", "+00:00")}'`;
  const insert = (into: string, row: (id: string) => string): Promise<unknown> =>
    query(site, `INSERT INTO ${into} VALUES ${ids.map((id) => `('${id}', ${row(id)})`)}`);
  await insert('"User" (id, name, email, "updatedAt")', (id) => `'Sample', '${id}@example.edu', ${inDays(0)}`);
  await insert(
    '"Membership" (id, "courseId", "userId", role, name)',
    (id) => `'${site.course}', '${id}', 'student', 'Sample'`,
  );
  await insert(
    '"Session" (id, token, "userId", "expiresAt", "updatedAt")',
    (id) => `'${id}', '${id}', ${inDays(1)}, ${inDays(0)}`,
  );
  const signed = (id: string): string => `${id}.${createHmac("sha256", secret).update(id).digest("base64")}`;
  return ids.map((id) => ({ cookie: `${cookieName}=${encodeURIComponent(signed(id))}` }));
}
