import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { availableParallelism } from "node:os";
import { setupLink } from "../../course/accounts/setup";
import { openSite } from "../../course/open-site";
import { finishExpired } from "../../course/sittings/finish";
import { Queue } from "../../course/submissions/queue";
import { stockBank } from "../../course/versions";
import { Grader } from "../../graders/grader";
import { packagePath } from "../../graders/package-root";
import { isQuestion } from "../../graders/problem/files";
import { bundledProblems } from "../../graders/problem/folder";
import { findBubblewrap } from "../../graders/sandbox/launch";
import { UsageError } from "../exit";
import { addressIn } from "./existing";
import { setContentPolicy } from "./policy";

export interface ServeOptions {
  port: string;
  host: string;
  data: string;
  url?: string;
}

function originIn(url: string): string {
  if (/^https?:\/\/[^/?#]+\/?$/.test(url) && URL.canParse(url)) return new URL(url).origin;
  throw new UsageError(`"${url}" is not an address like https://racecourse.example.edu, with no path.`);
}

/** `prepare` runs once the site can grade, and before it is announced. */
export async function serve(
  { port, host, data, url: stated }: ServeOptions,
  prepare?: () => Promise<void>,
): Promise<void> {
  const origin = stated && originIn(stated);
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new UsageError(`"${port}" is not a port number.`);
  const server = createServer((_, response) =>
    response.writeHead(503, { "retry-after": "1" }).end("Racecourse is starting."),
  );
  await once(server.listen(Number(port), host), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot listen on ${host}:${port} (${code}). Choose another with --host or --port.`);
  });
  const bound = (server.address() as { port: number }).port;
  const url = origin || `http://${host.includes(":") ? `[${host}]` : host}:${bound}`;
  const site = openSite(data, url);
  writeFileSync(addressIn(data), url);

  const grader = new Grader();
  const problems = bundledProblems();
  await stockBank(problems, (fresh) => grader.describeBundled(fresh));
  site.grader = grader;
  // Grading a starter proves that the sandbox works, and warms the compiler.
  const trials = Promise.all(
    problems
      .filter((problem) => !isQuestion(problem))
      .slice(0, 1)
      .map((problem) => grader.grade({ problem, source: problem.files["starter.ts"] ?? "" })),
  );
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const pages = next({ dir: packagePath(), hostname: host, port: bound });
  await pages.prepare();
  const fault = (await trials).find(({ verdict }) => verdict === "error")?.fault;
  if (fault) throw new Error(`The sandbox does not work here. ${fault}`);

  const queue = new Queue(grader, Math.min(4, availableParallelism()));
  const sweep = (): void => {
    finishExpired()
      .catch((error: unknown) => console.error("Expired quizzes could not be graded, and will be tried again.", error))
      .finally(() => setTimeout(sweep, 5000).unref());
  };
  sweep();
  await prepare?.();
  server.removeAllListeners("request").on("request", setContentPolicy).on("request", pages.getRequestHandler());
  const setup = await setupLink();
  if (!findBubblewrap()) console.log("Bubblewrap is not available, so the sandbox has two of its three layers.");
  if (setup) console.log(`Create the administrator with this one-time link: ${url}${setup}`);
  console.log(`Racecourse is ready at ${url}`);

  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  server.close();
  site.mailer?.close();
  await queue.stop();
  await site.db.$disconnect();
}
