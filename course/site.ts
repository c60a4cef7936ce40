import type { EventEmitter } from "node:events";
import type { ProblemInfo } from "../graders/problem/info";
import type { Sandboxes } from "../graders/services/sandboxes";
import type { Auth } from "./accounts/auth";
import type { Mailer } from "./accounts/mail";
import type { Prisma } from "./database/generated/client";
import type { Connection } from "./database/store";
import type { Metrics } from "./operations/metrics";
import type { Fleet } from "./queue/fleet";
import { Refusal } from "./refusal";

export type Transaction = Prisma.TransactionClient;

export interface Site extends Pick<Connection, "db" | "dialect" | "close"> {
  release: string;
  /** The address at which users reach it. */
  url: string;
  mailer?: Mailer;
  /** What the sign-in page calls the OpenID Connect provider, if there is one. */
  provider?: string;
  auth: Auth;
  /** Emits `queued`, and the id of a submission or a survey whenever it changes. */
  events: EventEmitter;
  /** Emits one of those in every process of the site. */
  announce(topic: string): void;
  metrics: Metrics;
  /** The problems that ship with this release, by id and in their suggested order. */
  bank: Map<string, { versionId: string; info: ProblemInfo }>;
  /** Runs code in this process's sandboxes. It is set while the site serves, and so is the fleet. */
  sandboxes?: Sandboxes;
  fleet?: Fleet;
}

// The command and the pages are bundled apart, and must still share one connection.
const SITE = Symbol.for("racecourse.site");

export function site(): Site {
  const open: Site | undefined = Reflect.get(globalThis, SITE);
  if (!open) throw new Error('The site is not open. Start it with "racecourse serve".');
  return open;
}

export function setSite(open: Site): void {
  Reflect.set(globalThis, SITE, open);
}

export function sandboxes(): Sandboxes {
  const open = site().sandboxes;
  if (!open) throw new Refusal("The graders are not running yet. Try again in a moment.", 503);
  return open;
}
