// A waiting submission's place in the queue. It predicts the order in which queue/fairness.ts takes jobs.
import { database } from "../database/connection";

async function places(): Promise<Map<string, number>> {
  // Prisma would fetch the users in a second query, with a list of every job's id.
  const jobs = await database().$queryRaw<{ id: string; userId: string; startedAt: Date | null }[]>`
    SELECT s."id", s."userId", j."startedAt" FROM "Job" j CROSS JOIN "Submission" s
    WHERE j."regradeId" IS NULL AND j."availableAt" IS NOT NULL AND s."id" = j."submissionId"
    ORDER BY j."availableAt", j."submissionId"`;
  const lines = new Map<string, string[]>();
  for (const { id, userId, startedAt } of jobs) if (!startedAt) lines.set(userId, [...(lines.get(userId) ?? []), id]);
  const busy = new Set(jobs.flatMap(({ startedAt, userId }) => (startedAt ? userId : [])));
  const turns = [...lines]
    .sort(([a], [b]) => Number(busy.has(a)) - Number(busy.has(b)))
    .flatMap(([, own]) => own.map((id, round) => ({ id, round })));
  return new Map(turns.sort((a, b) => a.round - b.round).map(({ id }, index) => [id, index + 1]));
}

/**
 * Every waiting student's page keeps asking for its place, so they share one cached reading of the queue. A longer
 * queue is cached for longer.
 */
const [FRESH_MS, MS_PER_PLACE] = [1000, 4];
let reading: { at: number; until: number; places: Promise<Map<string, number>> } | undefined;

/**
 * Gives a submission's place, from 1, or undefined once it has left the queue. A submission that is newer than the
 * cached reading is taken to be last.
 */
export async function placeOf(submissionId: string, received: number): Promise<number | undefined> {
  if (!reading || performance.now() > reading.until) {
    const fresh = { at: Date.now(), until: performance.now() + FRESH_MS, places: places() };
    reading = fresh;
    fresh.until += MS_PER_PLACE * (await fresh.places).size;
  }
  const [{ at }, line] = [reading, await reading.places];
  return line.get(submissionId) ?? (received + FRESH_MS > at ? line.size + 1 : undefined);
}
