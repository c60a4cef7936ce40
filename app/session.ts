import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { User } from "../course/access/authorize";
import { userOf } from "../course/accounts/sessions";
import { Refusal } from "../course/refusal";
import { ADDRESS_HEADER } from "../course/runtime/identity";
import { signInPath } from "./address";

export const currentUser = cache(async (): Promise<User | undefined> => userOf(await headers()));

/**
 * Loads a page's data as the signed-in user. It sends anyone else to sign in and then come back, and shows the
 * not-found page for a 404 refusal.
 */
export async function asUser<T>(load: (user: User) => Promise<T>): Promise<T> {
  const user = (await currentUser()) ?? redirect(signInPath((await headers()).get(ADDRESS_HEADER) ?? undefined));
  return load(user).catch((error: unknown) => {
    if (error instanceof Refusal && error.status === 404) notFound();
    throw error;
  });
}
