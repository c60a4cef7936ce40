import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import type { PrismaClient } from "../database/generated/client";

export type Auth = ReturnType<typeof createAuth>;

/** None of better-auth's routes is served: accounts are made only with a course code or a link. */
export function createAuth(db: PrismaClient, secret: string, baseURL: string) {
  return betterAuth({
    secret,
    baseURL,
    database: prismaAdapter(db, { provider: "sqlite" }),
    emailAndPassword: { enabled: true },
    session: { expiresIn: 30 * 24 * 3600, disableSessionRefresh: true },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
}
