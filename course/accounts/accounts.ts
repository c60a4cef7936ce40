import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import type { User } from "../access";
import type { Prisma } from "../database/generated/client";
import { Refusal } from "../refusal";
import { site } from "../site";

export interface Newcomer {
  name: string;
  email: string;
  password: string;
}

export const normalEmail = (email: string): string => email.trim().toLowerCase();

export async function userOf(headers: Headers): Promise<User | undefined> {
  const session = await site().auth.api.getSession({ headers });
  return session ? { id: session.user.id, name: session.user.name } : undefined;
}

/** Gives the headers that set the session's cookie. */
export async function signIn(email: string, password: string): Promise<Headers> {
  const response = await site().auth.api.signInEmail({
    body: { email: normalEmail(email), password },
    asResponse: true,
  });
  if (!response.ok) throw new Refusal("That e-mail address and password do not match an account.", 401);
  return response.headers;
}

export async function signOut(headers: Headers): Promise<void> {
  await site().auth.api.signOut({ headers });
}

export function passwordHash(password: string): Promise<string> {
  if (password.length < 8 || password.length > 128) throw new Refusal("A password has 8 to 128 characters.");
  return hashPassword(password);
}

/** Gives a step that finds or makes the person's account, for the transaction that admits them. Hashing is done first. */
export async function admitting(person: User | Newcomer): Promise<(tx: Prisma.TransactionClient) => Promise<string>> {
  if ("id" in person) return async () => person.id;
  const [name, email] = [person.name.trim(), normalEmail(person.email)];
  if (name.length === 0 || name.length > 100) throw new Refusal("A name has 1 to 100 characters.");
  if (!z.email().max(254).safeParse(email).success) throw new Refusal(`"${email}" is not an e-mail address.`);
  const password = await passwordHash(person.password);
  return async (tx) => {
    if (await tx.user.count({ where: { email } }))
      throw new Refusal(`${email} has an account. Sign in first, then come back.`);
    const id = randomUUID();
    const account = { id: randomUUID(), accountId: id, providerId: "credential", password };
    await tx.user.create({ data: { id, name, email, accounts: { create: account } }, select: { id: true } });
    return id;
  };
}
