// How pages reach the sign-in service. It is made in create-auth.ts, so that their bundle need not hold better-auth.
import { ProcessWide } from "../runtime/process-wide";
import type { Auth } from "./create-auth";

interface SignInMethods {
  auth: Auth;
  providerName: string | undefined;
}

const current = new ProcessWide<SignInMethods>("auth");

export const setAuth = (methods: SignInMethods): void => current.set(methods);

export const auth = (): Auth => current.get().auth;

/** What the sign-in page calls the OpenID Connect provider, or undefined if the site has none. */
export const providerName = (): string | undefined => current.get().providerName;
