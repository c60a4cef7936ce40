// Chooses which job is graded next. Students take turns: each has one submission graded at a time, and their next
// submission then goes to the back of the queue. Regrades run only when no student's job can.
import { database } from "../database/connection";
import { claim, JOB_FIELDS, type Job, requeue } from "./leases";

// A range such as `gt: ""` below means "not null". Written as a range, it can be answered from an index.
const WAITING = { regradeId: null, startedAt: null };

export const runningJobs = (): Promise<Job[]> =>
  database().job.findMany({ where: { startedAt: { gt: new Date(0) } }, select: JOB_FIELDS });

export async function nextJob(running: Job[]): Promise<Job | null> {
  const { job } = database();
  const busy = running.flatMap(({ regradeId, submission }) => (regradeId ? [] : submission.userId));
  // Jobs that have had a fault never run together. So a submission that kills its grader costs each innocent job one
  // fault at most.
  const ready = { availableAt: { lte: new Date() }, faults: running.some(({ faults }) => faults > 0) ? 0 : undefined };
  return (
    (await job.findFirst({
      where: { ...WAITING, ...ready, submission: { userId: { notIn: busy } } },
      // submissions/place.ts predicts this order.
      orderBy: [{ availableAt: "asc" }, { submissionId: "asc" }],
      select: JOB_FIELDS,
    })) ??
    job.findFirst({
      where: { regradeId: { gt: "" }, startedAt: null, ...ready },
      orderBy: [{ regradeId: "asc" }, { availableAt: "asc" }],
      select: JOB_FIELDS,
    })
  );
}

/**
 * Claims a job. Gives undefined if another process claimed it first, or if it has had a fault and another such job has
 * just started.
 */
export async function take(next: Job): Promise<Job | undefined> {
  const job = await claim(next);
  if (!job?.faults || (await runningJobs()).filter(({ faults }) => faults > 0).length < 2) return job;
  await requeue(job);
  return undefined;
}

/** Moves the student's other waiting jobs to the back of the queue. */
export async function endTurn({ regradeId, submission }: Job): Promise<void> {
  const now = new Date();
  if (regradeId) return;
  await database().job.updateMany({
    where: { ...WAITING, availableAt: { lt: now }, submission },
    data: { availableAt: now },
  });
}
