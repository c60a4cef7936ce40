"use server";
import { parseSetCookieHeader } from "better-auth/cookies";
import { cookies, headers } from "next/headers";
import { startProviderSignIn } from "@/course/accounts/accounts";
import { siteUrl } from "@/course/runtime/identity";
import type { User } from "../course/access/authorize";
import { deviceToken, type Newcomer, signIn, signOut } from "../course/accounts/accounts";
import { mailResetLink, resetPassword } from "../course/accounts/resets";
import { setUpSite } from "../course/courses/setup";
import { acceptInvitation } from "../course/people/invitations";
import { joinCourse } from "../course/people/join";
import { returnPath } from "./address";
import { attempt, fields, text } from "./attempt";
import type { Outcome } from "./components/form";
import { currentUser } from "./session";

const DEVICE = "racecourse.device";

const newcomer = (data: FormData): Newcomer => ({
  name: text(data, "name"),
  email: text(data, "email"),
  password: text(data, "password"),
});

async function setCookie(name: string, value: string, maxAge: number | undefined): Promise<void> {
  (await cookies()).set(name, value, {
    httpOnly: true,
    sameSite: "lax",
    secure: siteUrl().startsWith("https:"),
    maxAge,
  });
}

async function adoptCookies(from: Headers): Promise<void> {
  for (const [name, cookie] of parseSetCookieHeader(from.get("set-cookie") ?? "")) {
    await setCookie(name, decodeURIComponent(cookie.value), cookie["max-age"]);
  }
}

const rememberDevice = (email: string): Promise<void> => setCookie(DEVICE, deviceToken(email), 365 * 86_400);

async function startSession({ email, password }: Newcomer, isNew = false): Promise<void> {
  await adoptCookies(await signIn(email, password, isNew ? deviceToken(email) : (await cookies()).get(DEVICE)?.value));
  await rememberDevice(email);
}

/** Admits the signed-in user, or else makes the account that the form describes. */
function admit(data: FormData, work: (person: User | Newcomer) => Promise<void>): Promise<Outcome> {
  return attempt(async () => {
    const user = await currentUser();
    await work(user ?? newcomer(data));
    if (!user) await startSession(newcomer(data), true);
  }, "/");
}

export async function signInAction(next: string, data: FormData): Promise<Outcome> {
  return attempt(() => startSession(newcomer(data)), returnPath(next));
}

export async function providerAction(next: string): Promise<Outcome> {
  const start = async (): Promise<string> => {
    const { url, headers: binding } = await startProviderSignIn(returnPath(next));
    await adoptCookies(binding);
    return url;
  };
  return attempt(start, (url) => url);
}

export async function signOutAction(): Promise<Outcome> {
  return attempt(async () => signOut(await headers()), "/sign-in");
}

export async function joinAction(data: FormData): Promise<Outcome> {
  return admit(data, (person) => joinCourse(text(data, "code"), person));
}

export async function acceptAction(token: string, data: FormData): Promise<Outcome> {
  return admit(data, (person) => acceptInvitation(token, person));
}

export async function setUpAction(token: string, data: FormData): Promise<Outcome> {
  return admit(data, () => setUpSite(token, newcomer(data), fields(data)));
}

export async function forgotAction(data: FormData): Promise<Outcome> {
  return attempt(() => mailResetLink(text(data, "email")));
}

export async function resetAction(token: string, data: FormData): Promise<Outcome> {
  return attempt(async () => rememberDevice(await resetPassword(token, text(data, "password"))), "/sign-in");
}
