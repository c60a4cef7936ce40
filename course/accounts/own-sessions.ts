// Lets a user see where they are signed in, and end their other sessions.
import type { User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import { sessionTokenIn } from "./sessions";

export interface OwnSession {
  id: string;
  /** Such as "Firefox on Linux". */
  device: string;
  startedAt: Date;
  isCurrent: boolean;
}

// A browser also names the ones that it descends from, so the first match wins.
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrom|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

function deviceOf(userAgent: string | null): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent ?? ""))?.[0],
  );
  return `${browser ?? "An unknown browser"}${system ? ` on ${system}` : ""}`;
}

/** `headers` are those of the user's request, which tell the current session. It comes first. */
export async function sessionsOf(user: User, headers: Headers): Promise<OwnSession[]> {
  const current = await sessionTokenIn(headers.get("cookie"));
  const rows = await database().session.findMany({
    where: { userId: user.id, expiresAt: { gt: new Date() } },
    orderBy: { createdAt: "desc" },
  });
  return rows
    .map(({ id, token, userAgent, createdAt }) => ({
      id,
      device: deviceOf(userAgent),
      startedAt: createdAt,
      isCurrent: token === current,
    }))
    .sort((a, b) => Number(b.isCurrent) - Number(a.isCurrent));
}

/** Ends the session with this `id` or, without one, all of the user's. The current session is always kept. */
export async function endOtherSessions(
  user: User,
  headers: Headers,
  id?: string,
  db: Transaction = database(),
): Promise<void> {
  const current = (await sessionTokenIn(headers.get("cookie"))) ?? "";
  await db.session.deleteMany({ where: { userId: user.id, id, token: { not: current } } });
}
