"use server";
import { parseSetCookieHeader } from "better-auth/cookies";
import { cookies, headers } from "next/headers";
import { startProviderSignIn } from "@/course/accounts/accounts";
import { siteUrl } from "@/course/runtime/identity";
import type { User } from "../course/access/authorize";
import { deviceToken, type NewAccountDetails, signIn, signOut } from "../course/accounts/accounts";
import { mailResetLink, resetPassword } from "../course/accounts/resets";
import { setUpSite } from "../course/courses/setup";
import { acceptInvitation } from "../course/people/invitations";
import { joinCourse } from "../course/people/join";
import { returnPath, signInPath } from "./address";
import type { Outcome } from "./components/form";
import { fields, runAction, text } from "./form-action";
import { actingUser } from "./session";

const DEVICE_COOKIE = "racecourse.device";

const accountDetailsIn = (data: FormData): NewAccountDetails => ({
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

const rememberDevice = (email: string): Promise<void> => setCookie(DEVICE_COOKIE, deviceToken(email), 365 * 86_400);

async function startSession({ email, password }: NewAccountDetails, isNew = false): Promise<void> {
  const device = isNew ? deviceToken(email) : (await cookies()).get(DEVICE_COOKIE)?.value;
  await adoptCookies(await signIn(email, password, device, (await headers()).get("user-agent")));
  await rememberDevice(email);
}

/**
 * Runs `work` for the signed-in user. If nobody is signed in, `work` gets the new account that the form describes,
 * which is then signed in.
 */
function admit(data: FormData, work: (person: User | NewAccountDetails) => Promise<void>): Promise<Outcome> {
  return runAction(async () => {
    const user = await actingUser();
    await work(user ?? accountDetailsIn(data));
    if (!user) await startSession(accountDetailsIn(data), true);
  }, "/");
}

export async function signInAction(next: string, data: FormData): Promise<Outcome> {
  return runAction(() => startSession(accountDetailsIn(data)), returnPath(next));
}

export async function providerAction(next: string): Promise<Outcome> {
  const start = async (): Promise<string> => {
    const { url, headers: binding } = await startProviderSignIn(returnPath(next), signInPath(next));
    await adoptCookies(binding);
    return url;
  };
  return runAction(start, (url) => url);
}

export async function signOutAction(): Promise<Outcome> {
  return runAction(async () => signOut(await headers()), "/sign-in");
}

export async function joinAction(data: FormData): Promise<Outcome> {
  return admit(data, (person) => joinCourse(text(data, "code"), person));
}

export async function acceptAction(token: string, data: FormData): Promise<Outcome> {
  return admit(data, (person) => acceptInvitation(token, person));
}

export async function setUpAction(token: string, data: FormData): Promise<Outcome> {
  return admit(data, () => setUpSite(token, accountDetailsIn(data), fields(data)));
}

export async function forgotAction(data: FormData): Promise<Outcome> {
  return runAction(() => mailResetLink(text(data, "email")));
}

export async function resetAction(token: string, data: FormData): Promise<Outcome> {
  return runAction(async () => rememberDevice(await resetPassword(token, text(data, "password"))), "/sign-in");
}
