// Who is graded next. Students take turns: each has one submission graded at a time, and their next then joins the back
// of the line. Regrades get the lanes that no student can use.
import { site } from "../site";
import { JOB, type Job } from "./leases";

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
let reading: { until: number; places: Promise<Map<string, number>> } | undefined;

/** The place of a submission that waits, from 1. It is at the back if it came after the last reading. */
export async function placeOf(submissionId: string): Promise<number> {
  if (!reading || performance.now() > reading.until) {
    const fresh = { until: performance.now() + FRESH_MS, places: places() };
    reading = fresh;
    fresh.until += MS_PER_PLACE * (await fresh.places).size;
  }
  const line = await reading.places;
  return line.get(submissionId) ?? line.size + 1;
}
