// Every request passes through here before it reaches Next.js: the origin check, rate limits, the content security
// policy, logging and metrics.

import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { auth } from "../../course/accounts/auth";
import { cookieIn } from "../../course/accounts/sessions";
import { siteMetrics } from "../../course/operations/metrics";
import { ADDRESS_HEADER, siteUrl } from "../../course/runtime/identity";
import { log } from "../../course/runtime/log";
import { setContentPolicy } from "./content-policy";
import type { PageHandler } from "./pages";
import { RateLimit, WINDOW_SECONDS } from "./rate-limit";

type Kind = "page" | "api" | "stream" | "file";

/**
 * The most requests from one session in one window. Holding a key down in the debugger sends about 300 in that time.
 */
const MAX_REQUESTS = { page: 150, api: 600 };
const MAX_STREAMS = 30;

function kindOf(path: string): Kind {
  if (/^\/(_next\/static|editor)\/[\w./~-]*$/.test(path) && !path.includes("/..")) return "file";
  if (!path.startsWith("/api/")) return "page";
  return /\/(submissions|surveys)\/[^/]+\/events$/.test(path) ? "stream" : "api";
}

const hostOf = (origin: string): string => origin.replace(/^https?:\/\//, "");

/**
 * An origin is the site's own if it is the stated address or the host that the request names. The plain HTTP form of an
 * HTTPS address never is.
 */
function isOwnOrigin(origin: string, { host, "x-forwarded-host": forwarded }: IncomingHttpHeaders): boolean {
  const url = siteUrl();
  if (origin === url) return true;
  return origin !== url.replace("https:", "http:") && [host, forwarded].includes(hostOf(origin));
}

function refuse(response: ServerResponse, kind: Kind, status: number, error: string): void {
  // When a form's request is refused in plain text, Next.js shows that text to the user.
  const [type, body] = kind === "page" ? ["text/plain", error] : ["application/json", JSON.stringify({ error })];
  response.writeHead(status, { "content-type": type, "x-content-type-options": "nosniff" }).end(body);
}

export class Middleware {
  readonly #open = new Map<ServerResponse, Kind>();
  /** How many event streams each session has open. */
  readonly #streams = new Map<string, number>();
  readonly #limits = { page: new RateLimit(MAX_REQUESTS.page), api: new RateLimit(MAX_REQUESTS.api) };

  private constructor(
    private readonly pages: PageHandler,
    private readonly cookie: string,
  ) {}

  static async wrapping(pages: PageHandler): Promise<Middleware> {
    return new Middleware(pages, (await auth().$context).authCookies.sessionToken.name);
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    const [path = ""] = (request.url ?? "").split("?");
    const kind = kindOf(path);
    this.#track(request, response, kind, path);
    const { origin } = request.headers;
    const isForeign = origin && !path.startsWith("/api/auth/") && !isOwnOrigin(origin, request.headers);
    const exceeded = !isForeign && kind !== "file" && this.#exceededLimit(request, response, kind);
    if (isForeign) {
      refuse(response, kind, 403, "The request came from another site.");
    } else if (exceeded) {
      refuse(response.setHeader("retry-after", WINDOW_SECONDS), kind, 429, exceeded);
    } else {
      // Next.js compares a form's origin with this header, which a proxy may not have set. The origin was checked
      // above.
      if (origin) request.headers["x-forwarded-host"] = hostOf(origin);
      request.headers[ADDRESS_HEADER] = request.url;
      setContentPolicy(request, response);
      this.pages(request, response).catch((error: unknown) => {
        log.error({ err: error }, "A request failed.");
        response.destroy();
      });
    }
  }

  /**
   * Counts the request, and gives a message if it exceeds a limit. Limits are by session, because a lecture hall may
   * share one network address.
   */
  #exceededLimit({ headers }: IncomingMessage, response: ServerResponse, kind: Kind): string | undefined {
    const session = cookieIn(headers.cookie ?? "", this.cookie)
      ?.slice(0, 64)
      .split(".")[0];
    if (!session) return undefined;
    if (!this.#limits[kind === "page" ? "page" : "api"].allows(session))
      return `Your browser has sent too many requests. Wait ${WINDOW_SECONDS} seconds, and try again.`;
    if (kind !== "stream") return undefined;
    const count = (change: number): number => {
      const open = (this.#streams.get(session) ?? 0) + change;
      if (open > 0) this.#streams.set(session, open);
      else this.#streams.delete(session);
      return open;
    };
    response.once("close", () => count(-1));
    return count(1) > MAX_STREAMS ? `Your browser follows ${MAX_STREAMS} results already. Close some tabs.` : undefined;
  }

  #track({ method }: IncomingMessage, response: ServerResponse, kind: Kind, path: string): void {
    const start = performance.now();
    this.#open.set(response, kind);
    response.once("close", () => {
      this.#open.delete(response);
      const [status, ms] = [response.statusCode, performance.now() - start];
      if (kind !== "stream") siteMetrics().served(kind, status, ms / 1000);
      const isRoutine = status < 400 && (kind === "file" || path === "/api/health" || path === "/api/metrics");
      // Tokens and queries are not logged. A token is as good as a password, and a query may name a student.
      const entry = {
        method,
        path: path.replace(/(\/links\/|\/api\/calendar\/).+/, "$1[token]").slice(0, 200),
        status,
        ms: Math.round(ms),
      };
      log[status >= 500 ? "error" : isRoutine ? "debug" : "info"](entry, "request");
    });
  }

  /**
   * Waits up to `graceMs` for open requests to finish. Event streams are cut, and their pages reconnect by themselves.
   */
  async drain(graceMs: number): Promise<void> {
    const deadline = performance.now() + graceMs;
    for (; this.#open.size > 0 && performance.now() < deadline; await sleep(20)) {
      for (const [response, kind] of this.#open) {
        if (kind === "stream") response.destroy();
        else if (!response.headersSent) response.setHeader("connection", "close");
      }
    }
  }
}
