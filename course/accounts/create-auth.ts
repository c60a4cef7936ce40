import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import type { Connection } from "../database/connection";
import type { Fields } from "../formats/input";
import { claimVerified } from "./enrol";
import { PROVIDER, providerPlugins, revokeUnverifiedAccess } from "./oidc";

export type Auth = ReturnType<typeof createAuth>;

/**
 * Configures better-auth. The site serves only one of its routes, the OpenID Connect callback. Any other way to get an
 * account needs a course code or a one-time link.
 */
export function createAuth(
  { db, dialect }: Pick<Connection, "db" | "dialect">,
  secret: string,
  baseURL: string,
  env: Fields,
) {
  const claimEntries = ({ userId }: { userId: string }): Promise<void> =>
    db.$transaction(async (tx) => {
      const { email, emailVerified } = await tx.user.findUniqueOrThrow({ where: { id: userId } });
      if (emailVerified) await claimVerified(tx, { email });
    });
  return betterAuth({
    secret,
    baseURL,
    database: prismaAdapter(db, { provider: dialect }),
    emailAndPassword: { enabled: true },
    plugins: providerPlugins(env),
    user: { validateUserInfo: ({ user }) => (user.emailVerified ? undefined : { error: "unverified" }) },
    account: { accountLinking: { requireLocalEmailVerified: false } },
    databaseHooks: {
      account: {
        create: {
          before: async ({ providerId, userId }) => {
            if (providerId === PROVIDER) await revokeUnverifiedAccess(db, userId);
          },
        },
      },
      session: { create: { after: claimEntries } },
    },
    onAPIError: { errorURL: "/sign-in" },
    // better-auth limits by network address, which a lecture hall may share. throttle.ts limits by account instead.
    rateLimit: { enabled: false },
    session: { expiresIn: 30 * 24 * 3600, disableSessionRefresh: true },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
}
