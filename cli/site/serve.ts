import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { resetLink, setupLink } from "../../course/accounts/links";
import { databaseIn, openSite } from "../../course/open-site";
import { Queue } from "../../course/submissions/queue";
import { stockBank } from "../../course/versions";
import { Grader } from "../../graders/grader";
import { packagePath } from "../../graders/package-root";
import { bundledProblems } from "../../graders/problem/folder";
import { findBubblewrap } from "../../graders/sandbox/launch";
import { verify } from "../../graders/verification/verify";
import { UsageError } from "../exit";

/** Where the site last listened, for the links that other commands print. */
const addressIn = (data: string): string => join(data, "address");

export async function serve({ port, host, data }: { port: string; host: string; data: string }): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new UsageError(`"${port}" is not a port number.`);
  const server = createServer((_, response) =>
    response.writeHead(503, { "retry-after": "1" }).end("Racecourse is starting."),
  );
  await once(server.listen(Number(port), host), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot listen on ${host}:${port} (${code}). Choose another with --host or --port.`);
  });
  const bound = (server.address() as { port: number }).port;
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${bound}`;
  const site = openSite(data, url);
  writeFileSync(addressIn(data), url);

  const grader = new Grader();
  const problems = bundledProblems();
  await stockBank(problems, (fresh) => grader.describeBundled(fresh));
  site.workshop = { describe: (folder) => grader.describe(folder), verify: (folder) => verify(grader, folder) };
  // Grading a starter proves that the sandbox works, and warms the compiler.
  const trials = Promise.all(
    problems.slice(0, 1).map((problem) => grader.grade({ problem, source: problem.files["starter.ts"] ?? "" })),
  );
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const pages = next({ dir: packagePath(), hostname: host, port: bound });
  await pages.prepare();
  const fault = (await trials).find(({ verdict }) => verdict === "error")?.fault;
  if (fault) throw new Error(`The sandbox does not work here. ${fault}`);

  const queue = new Queue(grader, Math.min(4, availableParallelism()));
  server.removeAllListeners("request").on("request", pages.getRequestHandler());
  const setup = await setupLink();
  if (!findBubblewrap()) console.log("Bubblewrap is not available, so the sandbox has two of its three layers.");
  if (setup) console.log(`Create the administrator with this one-time link: ${url}${setup}`);
  console.log(`Racecourse is ready at ${url}`);

  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  server.close();
  await queue.stop();
  await site.db.$disconnect();
}

/** Gives its address. */
export function openExistingSite(data: string): string {
  if (!existsSync(databaseIn(data))) throw new UsageError(`There is no site in ${data}. Name its folder with --data.`);
  const url = existsSync(addressIn(data)) ? readFileSync(addressIn(data), "utf8") : "http://127.0.0.1:3000";
  openSite(data, url);
  return url;
}

export async function printResetLink(email: string, { data }: { data: string }): Promise<void> {
  const url = openExistingSite(data);
  const link = await resetLink(email);
  if (!link) throw new UsageError(`No account has the address ${email}.`);
  console.log(url + link);
}
