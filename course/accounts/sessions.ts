// Finds who sent a request. better-auth makes and ends sessions, but its own lookup takes ten times the processor time
// of this one, and every request needs it.
import { createHmac, timingSafeEqual } from "node:crypto";
import type { User } from "../access/authorize";
import { database } from "../database/connection";
import { auth } from "./auth";

/** The value of the first cookie that has this name. */
export function cookieIn(header: string, name: string): string | undefined {
  const cookie = header.split(";").find((one) => one.trimStart().startsWith(`${name}=`));
  try {
    return cookie && decodeURIComponent(cookie.trim().slice(name.length + 1));
  } catch {
    return undefined;
  }
}

/** Gives the session's token from a Cookie header, if the site has signed it. */
export async function sessionTokenIn(header: string | null): Promise<string | undefined> {
  const { secret, authCookies } = await auth().$context;
  const [, token, signature] = cookieIn(header ?? "", authCookies.sessionToken.name)?.match(/^(.+)\.([^.]+)$/) ?? [];
  if (!token || !signature) return undefined;
  const [given, right] = [
    Buffer.from(signature),
    Buffer.from(createHmac("sha256", secret).update(token).digest("base64")),
  ];
  return given.length === right.length && timingSafeEqual(given, right) ? token : undefined;
}

export async function userOf(headers: Headers): Promise<User | undefined> {
  const token = await sessionTokenIn(headers.get("cookie"));
  if (!token) return undefined;
  const [session] = await database().$queryRaw<(User & { expiresAt: Date })[]>`
    SELECT u."id", u."name", s."expiresAt" FROM "Session" s JOIN "User" u ON u."id" = s."userId"
    WHERE s."token" = ${token}`;
  return session && session.expiresAt > new Date() ? { id: session.id, name: session.name } : undefined;
}
