// Sign-in through the institution's OpenID Connect provider.
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import type { PrismaClient } from "../database/generated/client";
import type { Fields } from "../formats/input";
import { Refusal } from "../refusal";

export const PROVIDER = "oidc";

export function providerPlugins(env: Fields): ReturnType<typeof genericOAuth>[] {
  const { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: clientId, OIDC_CLIENT_SECRET: clientSecret } = env;
  if (!issuer) return [];
  if (!clientId || !clientSecret)
    throw new Refusal("OIDC_ISSUER is set, so OIDC_CLIENT_ID and OIDC_CLIENT_SECRET must be.");
  return [
    genericOAuth({
      config: [
        {
          providerId: PROVIDER,
          discoveryUrl: `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`,
          clientId,
          clientSecret,
          authentication: "basic",
          scopes: ["openid", "email", "profile"],
          requireIdTokenVerification: true,
          disableProviderLogout: true,
          mapProfileToUser: ({ name, email, emailVerified }) => ({
            name: name || email || "",
            emailVerified: emailVerified || env.OIDC_TRUST_EMAIL === "1",
          }),
        },
      ],
    }),
  ];
}

/**
 * Anyone can make an account with an address that is not theirs. So when the real owner proves the address through the
 * provider, the account's earlier password, sessions and calendar feed are deleted.
 */
export async function revokeUnverifiedAccess(db: PrismaClient, userId: string): Promise<void> {
  const where = { userId, user: { emailVerified: false } };
  await db.account.deleteMany({ where });
  await db.session.deleteMany({ where });
  await db.preferences.deleteMany({ where });
}
