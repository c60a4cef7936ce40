import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { User } from "../course/access/authorize";
import { forOnePage } from "../course/access/page-memory";
import { userOf } from "../course/accounts/sessions";
import { Refusal } from "../course/refusal";
import { ADDRESS_HEADER } from "../course/runtime/identity";
import { signInPath } from "./address";

/** The signed-in user, for rendering a page. */
export const currentUser = cache(async (): Promise<User | undefined> => {
  const user = await userOf(await headers());
  return user && forOnePage(user);
});

async function runAs<T>(user: User | undefined, work: (user: User) => Promise<T>): Promise<T> {
  if (!user) redirect(signInPath((await headers()).get(ADDRESS_HEADER) ?? undefined));
  return work(user).catch((error: unknown) => {
    if (error instanceof Refusal && error.status === 404) notFound();
    throw error;
  });
}

/**
 * Loads a page's data as the signed-in user. It sends anyone else to sign in and then come back, and shows the
 * not-found page for a 404 refusal.
 */
export const asUser = async <T>(load: (user: User) => Promise<T>): Promise<T> => runAs(await currentUser(), load);

/** The signed-in user, for an action. Nothing is remembered of their rights, which the action may change. */
export const actingUser = async (): Promise<User | undefined> => userOf(await headers());

/** Does for an action what `asUser` does for a page. */
export const actAsUser = async <T>(work: (user: User) => Promise<T>): Promise<T> => runAs(await actingUser(), work);
