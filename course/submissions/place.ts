// A waiting submission's place in the queue. It predicts the order in which queue/fairness.ts takes jobs.
import { database } from "../database/connection";

export const QUEUE_ORDER = [{ availableAt: "asc" as const }, { submissionId: "asc" as const }];

async function places(): Promise<Map<string, number>> {
  const jobs = await database().job.findMany({
    where: { regradeId: null, availableAt: { not: null } },
    orderBy: QUEUE_ORDER,
    select: { submissionId: true, startedAt: true, submission: { select: { userId: true } } },
  });
  const lines = new Map<string, string[]>();
  for (const { submissionId, submission } of jobs.filter(({ startedAt }) => !startedAt))
    lines.set(submission.userId, [...(lines.get(submission.userId) ?? []), submissionId]);
  const busy = new Set(jobs.flatMap(({ startedAt, submission }) => (startedAt ? submission.userId : [])));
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
