"use server";
import { parseSetCookieHeader } from "better-auth/cookies";
import { cookies, headers } from "next/headers";
import type { User } from "../course/access";
import { type Newcomer, signIn, signOut } from "../course/accounts/accounts";
import { acceptInvitation, invitationLink, resetPassword, setUpSite } from "../course/accounts/links";
import { joinCourse, setJoining, setRole } from "../course/courses";
import { Role } from "../course/database/generated/enums";
import { Refusal } from "../course/refusal";
import { retry } from "../course/submissions/submit";
import { attempt, text } from "./attempt";
import type { Outcome } from "./components/form";
import { asUser, currentUser } from "./session";

const newcomer = (data: FormData): Newcomer => ({
  name: text(data, "name"),
  email: text(data, "email"),
  password: text(data, "password"),
});

function roleIn(data: FormData): Role {
  const role = Object.values(Role).find((known) => known === data.get("role"));
  if (!role) throw new Refusal("Choose a role.");
  return role;
}

async function startSession({ email, password }: Newcomer): Promise<void> {
  const jar = await cookies();
  for (const [name, cookie] of parseSetCookieHeader((await signIn(email, password)).get("set-cookie") ?? "")) {
    const options = { httpOnly: true, sameSite: "lax", secure: cookie.secure, maxAge: cookie["max-age"] } as const;
    jar.set(name, decodeURIComponent(cookie.value), options);
  }
}

/** Admits the signed-in user, or else makes the account that the form describes. */
function admit(data: FormData, work: (person: User | Newcomer) => Promise<void>): Promise<Outcome> {
  return attempt(async () => {
    const user = await currentUser();
    await work(user ?? newcomer(data));
    if (!user) await startSession(newcomer(data));
  }, "/");
}

export async function signInAction(data: FormData): Promise<Outcome> {
  return attempt(() => startSession(newcomer(data)), "/");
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
  return admit(data, () => setUpSite(token, newcomer(data), text(data, "title"), data.has("released")));
}

export async function resetAction(token: string, data: FormData): Promise<Outcome> {
  return attempt(() => resetPassword(token, text(data, "password")), "/sign-in");
}

export async function joiningAction(courseId: string, open: boolean): Promise<Outcome> {
  return attempt(() => asUser((user) => setJoining(user, courseId, open)));
}

export async function inviteAction(courseId: string, data: FormData): Promise<Outcome> {
  return attempt(() => asUser((user) => invitationLink(user, courseId, roleIn(data))));
}

export async function roleAction(courseId: string, userId: string, data: FormData): Promise<Outcome> {
  return attempt(() =>
    asUser((user) => setRole(user, courseId, userId, data.get("role") === "none" ? undefined : roleIn(data))),
  );
}

export async function retryAction(id: string): Promise<Outcome> {
  return attempt(() => asUser((user) => retry(user, id)));
}
