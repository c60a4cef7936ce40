// `racecourse serve` opens the site, starts the dispatcher and Next.js, and stops them gracefully on a signal.

import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { format } from "node:util";
import { collectDefaultMetrics } from "prom-client";
import { siteMailer } from "../../course/accounts/mail";
import { setupLink } from "../../course/courses/setup";
import type { Fields } from "../../course/formats/input";
import { openSite } from "../../course/open-site";
import { siteMetrics } from "../../course/operations/metrics";
import { loadBank } from "../../course/problems/bank";
import { storeBundledFailures } from "../../course/problems/example-failures";
import { Dispatcher } from "../../course/queue/dispatcher";
import { LocalGraderPool, localGraderIn } from "../../course/queue/local-pool";
import { type GraderPool, setGraderPool } from "../../course/queue/pool";
import { siteRelease } from "../../course/runtime/identity";
import { log } from "../../course/runtime/log";
import { setSandboxes } from "../../course/runtime/sandboxes";
import { bundledProblems } from "../../graders/problem/folder";
import { describeBundled } from "../../graders/services/describe";
import { Sandboxes } from "../../graders/services/sandboxes";
import { EXIT, UsageError } from "../exit";
import { startChores } from "./chores";
import { Middleware } from "./middleware";
import { startPages } from "./pages";
import { requireBubblewrap, requireWorkingSandbox, type SandboxFlags } from "./sandbox";
import { stopSignal } from "./stopping";

/** How long requests and gradings may go on once the server is told to stop. */
const GRACE_MS = 10_000;

/** How many connections may wait to be accepted. Beyond Node's usual 511, a large class's would time out in a rush. */
const BACKLOG = 4096;

export interface ServeOptions extends SandboxFlags {
  port: string;
  host: string;
  data: string;
  url?: string;
}

function originIn(url: string): string {
  if (/^https?:\/\/[^/?#]+\/?$/.test(url) && URL.canParse(url)) return new URL(url).origin;
  throw new UsageError(`"${url}" is not an address like https://racecourse.example.edu, with no path.`);
}

async function poolFor(sandboxes: Sandboxes, { REDIS_URL }: Fields): Promise<GraderPool> {
  return REDIS_URL
    ? (await import("../../course/queue/redis/pool")).RedisGraderPool.open(REDIS_URL)
    : new LocalGraderPool(localGraderIn(sandboxes));
}

/** `prepare` runs once the site can grade, and before it answers requests. */
export async function serve(options: ServeOptions, env: Fields, prepare?: () => Promise<void>): Promise<void> {
  const { port, host, data } = options;
  const origin = options.url && originIn(options.url);
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new UsageError(`"${port}" is not a port number.`);
  requireBubblewrap(options, origin ? [host, new URL(origin).hostname] : [host]);
  // Idle connections stay open longer than a proxy keeps them, so that the proxy never reuses one that is closing.
  const server = createServer({ keepAliveTimeout: 75_000 }, (_, response) =>
    response.writeHead(503, { "retry-after": "1" }).end("Racecourse is starting."),
  );
  await once(server.listen(Number(port), host, BACKLOG), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot listen on ${host}:${port} (${code}). Choose another with --host or --port.`);
  });
  const bound = (server.address() as { port: number }).port;
  const url = origin || `http://${host.includes(":") ? `[${host}]` : host}:${bound}`;
  const connection = await openSite(data, url, env);
  collectDefaultMetrics({ register: siteMetrics().registry });

  const sandboxes = new Sandboxes({ niceness: options.nice });
  await loadBank(bundledProblems(), (fresh) => describeBundled(sandboxes, fresh));
  await storeBundledFailures();
  setSandboxes(sandboxes);
  const [pages] = await Promise.all([startPages(host, bound), requireWorkingSandbox(sandboxes)]);
  const pool = await poolFor(sandboxes, env);
  setGraderPool(pool);
  const dispatcher = new Dispatcher(pool, siteMetrics().graded);
  await prepare?.();

  const stop = stopSignal();
  startChores(stop);
  const middleware = await Middleware.wrapping(pages);
  server.removeAllListeners("request").on("request", (request, response) => middleware.handle(request, response));
  const setup = await setupLink();
  if (setup) console.log(`Create the administrator with this one-time link: ${url}${setup}`);
  console.log(`Racecourse is ready at ${url}`);
  log.info({ url, release: siteRelease(), database: connection.dialect, workers: pool.isShared }, "serving");
  // Next.js reports a page's errors through `console.error`, and they belong in the log.
  console.error = (...parts: unknown[]) => log.error(format(...parts));

  if (!stop.aborted) await once(stop, "abort");
  server.close();
  const stopping = async (): Promise<boolean> => {
    await Promise.all([middleware.drain(GRACE_MS), dispatcher.stop(GRACE_MS)]);
    siteMailer()?.close();
    await Promise.all([sandboxes.close(), connection.close()]);
    return true;
  };
  if (await Promise.race([stopping(), sleep(2 * GRACE_MS)])) return log.info("stopped");
  log.error("Stopped without waiting for the database. Unfinished jobs come back when their leases end.");
  process.exitCode = EXIT.error;
}
