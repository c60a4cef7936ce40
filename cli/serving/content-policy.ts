import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { IS_DEVELOPMENT } from "./pages";

/**
 * Only our own scripts run, and a page can reach no other host. Next.js takes the nonce for its scripts from the
 * request's header. Inline styles stay allowed, since Monaco makes them.
 */
export function setContentPolicy(request: IncomingMessage, response: ServerResponse): void {
  const policy = [
    "default-src 'none'",
    // In development, React evaluates code to rebuild the stacks of errors on the server.
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'${IS_DEVELOPMENT ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    ...["connect-src", "font-src", "worker-src", "form-action"].map((directive) => `${directive} 'self'`),
    ...["base-uri", "frame-ancestors"].map((directive) => `${directive} 'none'`),
  ].join("; ");
  request.headers["content-security-policy"] = policy;
  response.setHeader("content-security-policy", policy);
}
