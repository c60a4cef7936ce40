// Signing in and out, and making accounts.
import { createHmac, randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import type { User } from "../access/authorize";
import type { Transaction } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import { emailIn, normalEmail, requiredText } from "../formats/input";
import { Refusal } from "../refusal";
import { auth } from "./auth";
import { PROVIDER } from "./oidc";
import { forgetAttempts, isWithinLimit, WINDOW_MINUTES } from "./throttle";

export interface NewAccountDetails {
  name: string;
  email: string;
  password: string;
}

const SIGN_IN_ATTEMPTS = 10;

/** The token that a browser keeps in a cookie, to show that it has signed in to this account before. */
export function deviceToken(email: string): string {
  return createHmac("sha256", auth().options.secret)
    .update(`device ${normalEmail(email)}`)
    .digest("base64url");
}

/**
 * Gives the headers that set the session's cookie. Attempts are counted by account and never by network address, which
 * a whole lecture hall may share. Attempts from browsers with a device token are counted separately, so a stranger's
 * guesses cannot lock the owner out. `userAgent` lets the owner tell their sessions apart.
 */
export async function signIn(
  typed: string,
  password: string,
  device?: string,
  userAgent?: string | null,
): Promise<Headers> {
  const email = normalEmail(typed);
  const subject = `${device === deviceToken(email) ? "known" : "unknown"} ${email}`;
  if (!(await isWithinLimit(subject, SIGN_IN_ATTEMPTS))) {
    throw new Refusal(
      `Too many attempts for this account. Wait up to ${WINDOW_MINUTES} minutes, or use a reset link.`,
      429,
    );
  }
  const headers = new Headers({ "user-agent": userAgent?.slice(0, 300) ?? "" });
  const response = await auth().api.signInEmail({ body: { email, password }, headers, asResponse: true });
  if (!response.ok) throw new Refusal("That e-mail address and password do not match an account.", 401);
  await forgetAttempts(subject);
  return response.headers;
}

export async function signOut(headers: Headers): Promise<void> {
  await auth().api.signOut({ headers });
}

export function passwordHash(password: string): Promise<string> {
  if (password.length < 8 || password.length > 128) throw new Refusal("A password has 8 to 128 characters.");
  return hashPassword(password);
}

export function credential(userId: string, password: string): Prisma.AccountCreateWithoutUserInput {
  return { id: randomUUID(), accountId: userId, providerId: "credential", password };
}

/**
 * Gives a function that finds or creates the person's account inside the caller's transaction, and gives its id. The
 * password is hashed beforehand, because hashing is too slow to do while a transaction is open.
 */
export async function prepareAccount(person: User | NewAccountDetails): Promise<(tx: Transaction) => Promise<string>> {
  if ("id" in person) return async () => person.id;
  const [name, email] = [requiredText(person.name, "A name"), emailIn(person.email)];
  const password = await passwordHash(person.password);
  return async (tx) => {
    if (await tx.user.count({ where: { email } }))
      throw new Refusal(`${email} has an account. Sign in first, then come back.`);
    const id = randomUUID();
    await tx.user.create({
      data: { id, name, email, accounts: { create: credential(id, password) } },
      select: { id: true },
    });
    return id;
  };
}

/**
 * Gives the provider's sign-in URL, and the cookie headers that tie the attempt to this browser. `next` is the address
 * of this site to return to, and `retry` the one to go to if signing in fails.
 */
export async function startProviderSignIn(next: string, retry: string): Promise<{ url: string; headers: Headers }> {
  const body = { provider: PROVIDER, callbackURL: next, errorCallbackURL: retry };
  const response = await auth().api.signInSocial({ body, asResponse: true });
  if (!response.ok) throw new Refusal("The sign-in provider cannot be reached. Try again in a moment.", 503);
  return { url: (await response.json()).url, headers: response.headers };
}
