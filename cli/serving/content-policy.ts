import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

/**
 * Only our own scripts run, and a page can reach no other host. Next.js takes the nonce for its scripts from the
 * request's header. Inline styles stay allowed, since Monaco makes them.
 */
export function setContentPolicy(request: IncomingMessage, response: ServerResponse): void {
  const policy = [
    "default-src 'none'",
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    ...["connect-src", "font-src", "worker-src", "form-action"].map((directive) => `${directive} 'self'`),
    ...["base-uri", "frame-ancestors"].map((directive) => `${directive} 'none'`),
  ].join("; ");
  request.headers["content-security-policy"] = policy;
  response.setHeader("content-security-policy", policy);
}
