// Who is graded next. Students take turns: each has one submission graded at a time, and their next then joins the back
// of the line. Regrades get the lanes that no student can use.
import { site } from "../site";
import { claim, handBack, JOB, type Job } from "./leases";

const IN_LINE = { regradeId: null, startedAt: null };
const ORDER = [{ availableAt: "asc" as const }, { submissionId: "asc" as const }];

export const runningJobs = (): Promise<Job[]> =>
  site().db.job.findMany({ where: { startedAt: { gt: new Date(0) } }, select: JOB });

export async function nextJob(running: Job[]): Promise<Job | null> {
  const { job } = site().db;
  const busy = running.flatMap(({ regradeId, submission }) => (regradeId ? [] : submission.userId));
  // Suspects never run together, so one that kills its grader costs each bystander one fault at most.
  const ready = { availableAt: { lte: new Date() }, faults: running.some(({ faults }) => faults > 0) ? 0 : undefined };
  return (
    (await job.findFirst({
      where: { ...IN_LINE, ...ready, submission: { userId: { notIn: busy } } },
      orderBy: ORDER,
      select: JOB,
    })) ??
    job.findFirst({
      where: { regradeId: { gt: "" }, startedAt: null, ...ready },
      orderBy: [{ regradeId: "asc" }, { availableAt: "asc" }],
      select: JOB,
    })
  );
}

/** Claims a job. Gives nothing if another process was quicker, with this job or with another suspect. */
export async function take(next: Job): Promise<Job | undefined> {
  const job = await claim(next);
  if (!job?.faults || (await runningJobs()).filter(({ faults }) => faults > 0).length < 2) return job;
  await handBack(job);
  return undefined;
}

export async function endTurn({ regradeId, submission }: Job): Promise<void> {
  const now = new Date();
  if (regradeId) return;
  await site().db.job.updateMany({
    where: { ...IN_LINE, availableAt: { lt: now }, submission },
    data: { availableAt: now },
  });
}

async function places(): Promise<Map<string, number>> {
  const jobs = await site().db.job.findMany({
    where: { regradeId: null, availableAt: { not: null } },
    orderBy: ORDER,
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

/** Everyone who waits keeps asking, so they share one reading of the line. A longer line is read less often. */
const [FRESH_MS, MS_PER_PLACE] = [1000, 4];
let reading: { at: number; until: number; places: Promise<Map<string, number>> } | undefined;

/** A submission's place, from 1, or nothing once it has left the line. It is at the back if it came after the reading. */
export async function placeOf(submissionId: string, received: number): Promise<number | undefined> {
  if (!reading || performance.now() > reading.until) {
    const fresh = { at: Date.now(), until: performance.now() + FRESH_MS, places: places() };
    reading = fresh;
    fresh.until += MS_PER_PLACE * (await fresh.places).size;
  }
  const [{ at }, line] = [reading, await reading.places];
  return line.get(submissionId) ?? (received + FRESH_MS > at ? line.size + 1 : undefined);
}
