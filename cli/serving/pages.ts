// Starts Next.js, which renders the pages and answers the routes of app/.
import type { IncomingMessage, ServerResponse } from "node:http";
import { packagePath } from "../../graders/installation/package-root";

export type PageHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** `npm run dev` sets this. Pages are then compiled on demand, and reload when their source changes. */
export const IS_DEVELOPMENT = Boolean(process.env.RACECOURSE_DEV);

export async function startPages(hostname: string, port: number): Promise<PageHandler> {
  Object.assign(process.env, { NODE_ENV: IS_DEVELOPMENT ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const app = next({ dir: packagePath(), hostname, port, dev: IS_DEVELOPMENT });
  await app.prepare();
  return app.getRequestHandler();
}
