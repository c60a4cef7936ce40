// Limits how often something may be tried, such as signing in to one account. The counts are in the database, so all
// processes share them.
import { createHash } from "node:crypto";
import { database } from "../database/connection";

export const WINDOW_MINUTES = 15;

/** Only a hash is stored, because a user may have typed their password into the address field. */
const keyOf = (subject: string): string => createHash("sha256").update(subject).digest("hex");

/** Counts an attempt before it is made, so that parallel attempts cannot exceed the limit. */
export function isWithinLimit(subject: string, limit: number): Promise<boolean> {
  return database().$transaction(async (tx) => {
    await tx.throttle.deleteMany({ where: { until: { lt: new Date() } } });
    const key = keyOf(subject);
    const create = { key, count: 1, until: new Date(Date.now() + WINDOW_MINUTES * 60_000) };
    const { count } = await tx.throttle.upsert({ where: { key }, create, update: { count: { increment: 1 } } });
    return count <= limit;
  });
}

export async function forgetAttempts(subject: string): Promise<void> {
  await database().throttle.deleteMany({ where: { key: keyOf(subject) } });
}
